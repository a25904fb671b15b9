// How far a change of structure reaches: from the basket in view on, or through all of history.
import { Refusal } from "../../contract/problem";
import { sequence } from "../../engine/hierarchy";
import { basketsOf, weightSetOf } from "../baskets";
import { type Document, idCount, type Version, type WeightSet } from "../document";
import { reviewOf } from "../review/state";
import type { Change } from "../store";
import { findPosition, NoSuchNode, treeOf, versionOf } from "../tree";
import { withEveryId, withoutStaleParts } from "../versions";
import { withClassification } from "./nodes";
import { withDataFollowing } from "./recoding";
import { withSpecialsFollowing } from "./special-successors";

export interface Reach {
  /** The set in view. Null stands for the latest basket. */
  weightSet: number | null;
  /** Whether the earlier baskets are corrected too. */
  history?: boolean;
}

/**
 * The sets that a change of structure applies to, with the set in view first. From a basket it reaches the later baskets,
 * and the scenarios that share their trees. From a scenario it reaches only that scenario, unless the project's only
 * basket has the same tree and is not signed off.
 */
export function setsReached(document: Document, { weightSet, history }: Reach): WeightSet[] {
  const set = weightSetOf(document, weightSet);
  const baskets = basketsOf(document);
  const [only] = baskets;
  const isDraft = !set.basket && (baskets.length > 1 || only.signOff !== null || only.version !== set.version);
  if (isDraft && !history) return [set];
  const later = history || !set.basket ? baskets : baskets.slice(baskets.indexOf(set));
  const earlier = baskets.filter((basket) => !later.includes(basket)).map(({ id }) => id);
  const goesWith = (scenario: WeightSet): boolean =>
    history === true ||
    (later.some(({ version }) => version === scenario.version) &&
      (earlier.length === 0 ||
        (!scenario.signOff &&
          !earlier.includes(reviewOf(document, scenario).copiedFrom ?? -1) &&
          !document.method.settings.currentWeights.includes(scenario.id))));
  return [...new Set([set, ...later, ...document.weightSets.filter((other) => !other.basket && goesWith(other))])];
}

/** The project as a command sees it: one version, and these sets, which all have it. The first stands as its latest basket. */
function documentOfSets(document: Document, sets: readonly WeightSet[]): Document {
  const versions = [withEveryId(document, versionOf(document, sets[0]))];
  const weightSets = sets.map((set, i) => ({ ...set, version: 0, basket: i === 0 }));
  return { ...withClassification(document, { versions }), weightSets };
}

/** The project with only one set and its version, to preview a command or to show that set's tree. */
export function asOfSet(document: Document, weightSet: number | null): Document {
  return documentOfSets(document, [weightSetOf(document, weightSet)]);
}

/** The nodes that a version has. If it has none of them this throws `NoSuchNode`, and `fromBasketOn` skips that version. */
export function nodesIn(scope: Document, nodes: readonly number[]): number[] {
  const found = nodes.filter((node) => findPosition(treeOf(scope), node) >= 0);
  if (found.length === 0 && nodes.length > 0) throw new NoSuchNode();
  return found;
}

/** A command must make the same new nodes in every version, as they share their ids. */
function withSameNewNodes(version: Version, model: Version, firstNew: number): Version {
  const count = model.codes.length - firstNew;
  // A single new row may have another parent in each version. Several must have the same origins, or their ids would be mixed up.
  const origin = ({ follows, parents }: Version, id: number): string =>
    follows[id] >= 0 ? `follows ${follows[id]}` : count > 1 ? `under ${parents[id]}` : "";
  const alike = (id: number): boolean =>
    version.labels[id] === model.labels[id] && origin(version, id) === origin(model, id);
  const codes = version.codes.slice(0, firstNew).concat(model.codes.slice(firstNew));
  const distinct = (all: string[]): number => new Set(Array.from(version.order, (id) => all[id])).size;
  if (
    version.codes.length === model.codes.length &&
    sequence(count).every((i) => alike(firstNew + i)) &&
    distinct(codes) === distinct(version.codes)
  )
    return { ...version, codes };
  throw new Refusal(
    "Its classification differs here, so the change cannot be carried on to it. Make the change in the latest basket that it is for.",
  );
}

/** Puts a command's result back into the project: the sets' weights, and a version that no other set shares. */
function withScope(document: Document, sets: readonly WeightSet[], scope: Document, version: Version): Document {
  const old = sets[0].version;
  const shared = document.weightSets.some((set) => set.version === old && !sets.some(({ id }) => id === set.id));
  const versions = document.classification.versions.toSpliced(
    shared ? Infinity : old,
    shared ? 0 : 1,
    withoutStaleParts(version),
  );
  const weightSets = document.weightSets.map((set) => {
    const changed = scope.weightSets.find(({ id }) => id === set.id);
    return changed ? { ...changed, basket: set.basket, version: shared ? versions.length - 1 : old } : set;
  });
  return { ...withClassification(document, { versions }), weightSets };
}

function describeReach(
  document: Document,
  sets: readonly WeightSet[],
  skipped: readonly WeightSet[],
  history = false,
): string {
  const baskets = basketsOf(document);
  const own = !sets.some(({ basket }) => basket)
    ? `, in ${sets[0].name}`
    : history
      ? ", in every basket"
      : `, from ${sets[0].name} on`;
  const but = skipped.length > 0 ? `, but not in ${skipped.map(({ name }) => name).join(", ")}` : "";
  return baskets.length > 1 || !sets.includes(baskets[0]) ? own + but : "";
}

/**
 * Runs a command on each version that it reaches, the one in view first, and leaves the earlier baskets as they are. If the
 * command returns something other than a change, such as a question, that is returned at once.
 */
export function fromBasketOn<Other extends object = never>(
  document: Document,
  reach: Reach,
  command: (scope: Document) => Change | Other,
): Change | Other {
  const sets = setsReached(document, reach);
  const groups = [...new Set(sets.map(({ version }) => version))].map((version) =>
    sets.filter((set) => set.version === version),
  );
  const first = command(documentOfSets(document, groups[0]));
  if (!("document" in first)) return first;
  const { classification, sources, ...rest } = first.document;
  const model = versionOf(first.document);
  const reachesAll = basketsOf(document).every((basket) => sets.includes(basket));
  let changed = withScope(
    // Earlier baskets still need the data that a command would take away.
    {
      ...rest,
      classification: { ...classification, versions: document.classification.versions },
      weightSets: document.weightSets,
      sources: reachesAll ? sources : document.sources,
    },
    groups[0],
    first.document,
    model,
  );
  const skipped: WeightSet[] = [];
  for (const group of groups.slice(1)) {
    try {
      const later = command(documentOfSets(document, group));
      if (!("document" in later)) return later;
      changed = withScope(
        changed,
        group,
        later.document,
        withSameNewNodes(versionOf(later.document), model, idCount(document)),
      );
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (!(error instanceof NoSuchNode))
        throw new Refusal(
          error.problems.map((problem) => ({ ...problem, message: `In “${group[0].name}”: ${problem.message}` })),
        );
      skipped.push(...group.filter(({ basket }) => basket));
    }
  }
  const earliest = basketsOf(document).find((basket) => sets.includes(basket)) ?? sets[0];
  return {
    ...first,
    document: withSpecialsFollowing(document, withDataFollowing(document, changed, sets[0].id), sets[0].id),
    summary: first.summary + describeReach(document, sets, skipped, reach.history),
    from: earliest.id,
    correctsHistory: reach.history === true && basketsOf(document).length > 1,
  };
}
