import type { Decision } from "../../contract/importing-plan";
import { Refusal } from "../../contract/problem";
import { momentOf } from "../../engine/periods";
import { weightSetFrom } from "../../project/assemble";
import { type Document, nextId, type WeightSet } from "../../project/document";
import { makeBasket } from "../../project/review/manage-sets";
import { treeOf } from "../../project/tree";
import { basketsOf, weightSetOf, withWeightSet } from "../../project/weight-sets";
import { guessStart } from "./basket-start";
import { describeNoMatch, matchCodes } from "./matches";
import { type PendingFile, stemOf } from "./pending-file";
import { repeatsImported, withWeightsReplaced } from "./replace-weights";
import { tellOfWeights } from "./weight-notes";

/** What the rest of an import means for one file's weights. */
export interface WeightContext {
  /** The periods of the project's data and of the files'. */
  periods: string[];
  /** The files of the same rank that were placed before this one. */
  earlier: readonly PendingFile[];
  /** The file whose weights win over this one's, if there is one. */
  winner?: PendingFile;
}

/** The document, and the id that each of a file's sets has in it. */
interface WithSets {
  document: Document;
  ids: number[];
}

/** Whether the project has only blank weights, or those that a classification gets when none are given. */
export function hasNoWeights({ weightSets }: Document): boolean {
  const [{ imported, weights, signOff }] = weightSets;
  const given = (weight: number): boolean => !Number.isNaN(weight) && (weight !== 1 || imported !== null);
  return weightSets.length === 1 && !signOff && !weights.some(given);
}

const isUnnamed = ({ name }: WeightSet): boolean => /^(weights?)?$/i.test(name);
const asScenario = (set: WeightSet): WeightSet => ({ ...set, basket: false, start: null });

/** Baskets are all main sets. Of sets with no dates, those after the first are for comparison. */
const mainOf = (sets: readonly WeightSet[]): WeightSet[] => sets.slice(0, sets[0].start === null ? 1 : undefined);

/** Each set replaces its counterpart in the project, or else is added under a name that is free. */
function withSets(
  document: Document,
  pending: PendingFile,
  sets: readonly WeightSet[],
  counterpart: (set: WeightSet) => WeightSet | undefined = () => undefined,
): WithSets {
  const pairs = sets.flatMap((incoming) => {
    const old = counterpart(incoming);
    return old ? { old, incoming } : [];
  });
  const replaced = withWeightsReplaced(document, pending, pairs);
  const weightSets = replaced.weightSets.slice();
  const ids = sets.map((set) => {
    const old = counterpart(set);
    if (old) return old.id;
    let { name } = set;
    for (let count = 2; weightSets.some((other) => other.name === name); count++) name = `${set.name} (${count})`;
    const id = Math.max(nextId(weightSets), document.review.firstUnusedSet);
    weightSets.push({ ...set, name, id });
    return id;
  });
  const added = weightSets.slice(document.weightSets.length);
  const names = (basket: boolean): string[] => added.filter((set) => set.basket === basket).map(({ name }) => name);
  pending.count("added", names(true), ["basket", "baskets"]);
  pending.count("added", names(false), ["scenario", "scenarios"]);
  return { document: { ...replaced, weightSets }, ids };
}

function asFirstWeights(document: Document, pending: PendingFile, [first, ...rest]: WeightSet[]): WithSets {
  const dated = first.start !== null;
  const [{ id, name }] = document.weightSets;
  const main = { ...first, id, name: isUnnamed(first) ? name : first.name };
  if (!dated) pending.tell("added", "The project’s weights");
  else pending.count("added", [first, ...rest], ["basket", "baskets"], (set) => set.name);
  const others = rest.map((set, i) => ({
    ...(dated ? set : asScenario(set)),
    id: Math.max(id + 1, document.review.firstUnusedSet) + i,
  }));
  if (!dated) pending.count("added", others, ["set for comparison", "sets for comparison"], (set) => set.name);
  const weightSets = [main, ...others];
  return { document: { ...document, weightSets }, ids: weightSets.map((set) => set.id) };
}

/** Files that come together may each weigh their own leaves, as one for food and one for energy do. Otherwise null. */
function completing(
  document: Document,
  pending: PendingFile,
  sets: WeightSet[],
  { earlier }: WeightContext,
): WithSets | null {
  const placed = earlier.flatMap((other) => other.sets);
  const pairs = mainOf(sets).map((set) => {
    const id = placed.find(({ start }) => momentOf(start) === momentOf(set.start))?.id;
    const old = id === undefined ? undefined : weightSetOf(document, id);
    return { set, old: old && !set.weights.some((weight, node) => weight >= 0 && old.weights[node] >= 0) ? old : null };
  });
  if (pairs.some(({ old }) => !old)) return null;
  const joined = (given: Float64Array, old: Float64Array | null): Float64Array =>
    given.map((weight, node) => (Number.isNaN(weight) ? (old?.[node] ?? NaN) : weight));
  pending.tell("added", `Weights for leaves that ${earlier.map(({ name }) => name).join(", ")} does not weigh`);
  return {
    document: pairs.reduce(
      (changed, { set, old }) =>
        withWeightSet(changed, {
          ...old!,
          weights: joined(set.weights, old!.weights),
          imported: joined(set.imported!, old!.imported),
        }),
      document,
    ),
    ids: pairs.map(({ old }) => old!.id),
  };
}

function optionsFor(document: Document, sets: readonly WeightSet[]): Decision["options"] {
  const several = sets[0].start !== null && sets.length > 1;
  const replaceable = [...basketsOf(document).toReversed(), ...document.weightSets.filter((set) => !set.basket)];
  return [
    {
      label: sets[0].start === null ? "A new basket" : "Baskets, by their periods",
      choose: { weights: "basket" },
    },
    { label: several ? "Scenarios" : "A scenario", choose: { weights: "scenario" } },
    ...(several ? [] : replaceable)
      .filter((set) => !set.signOff)
      .map(({ id, name }) => ({
        label: `In place of ${name}`,
        choose: { weights: "replace" as const, weightSet: id },
      })),
  ];
}

function usualPlace(
  document: Document,
  pending: PendingFile,
  first: WeightSet,
  { earlier, winner }: WeightContext,
): "basket" | "scenario" | "replace" {
  if (winner) return "scenario";
  if (first.start !== null) return "basket";
  // Of files that come together, the second must not overwrite the first.
  if (earlier.length > 0) return "scenario";
  const latest = basketsOf(document).at(-1)!;
  // Next month's file, with weights beside its indexes, is no new basket. Nor is the latest basket's file, given again.
  if (latest.start !== null && !pending.tables.series && !repeatsImported(document, latest, first)) return "basket";
  return latest.signOff ? "scenario" : "replace";
}

function placed(document: Document, pending: PendingFile, sets: WeightSet[], context: WeightContext): WithSets {
  const chosen = pending.choices.weights;
  if (hasNoWeights(document) && chosen !== "scenario") return asFirstWeights(document, pending, sets);
  const completed = chosen === undefined && completing(document, pending, sets, context);
  if (completed) return completed;
  const [first, ...rest] = sets;
  const dated = first.start !== null;
  const guess = usualPlace(document, pending, first, context);
  const choice = pending.decide("Take the weights as", "weights", optionsFor(document, sets), guess);
  if (dated && choice.weights === "basket") {
    const baskets = new Map(basketsOf(document).map((set) => [momentOf(set.start), set]));
    return withSets(document, pending, sets, (set) => baskets.get(momentOf(set.start)));
  }

  const replaced = document.weightSets.find(({ id }) => id === choice.weightSet);
  const stem = stemOf(pending.name);
  const [main, ...others] = sets.map((set) =>
    asScenario({
      ...set,
      name: dated && context.winner ? `${stem} ${set.name}` : set === first && isUnnamed(set) ? stem : set.name,
    }),
  );
  // What is kept only for comparison is brought up to date each time that its file comes again.
  const compared = (set: WeightSet): WeightSet | undefined =>
    context.winner || (!dated && set !== main)
      ? document.weightSets.find((old) => !old.basket && old !== replaced && old.name === set.name)
      : undefined;
  if (choice.weights !== "basket")
    return withSets(document, pending, [main, ...others], (set) => (set === main && replaced) || compared(set));

  const start = pending.choices.start ?? guessStart(document, [first.name, pending.name], context.periods);
  pending.placement.start = start;
  const added = withSets(document, pending, [
    { ...main, name: isUnnamed(first) ? start.trim() : first.name, basket: true },
  ]);
  const started = makeBasket(
    added.document,
    weightSetOf(added.document, added.ids[0]),
    start,
    context.periods,
  ).document;
  return {
    document: rest.length > 0 ? withSets(started, pending, others, compared).document : started,
    ids: added.ids,
  };
}

function setsOf(document: Document, pending: PendingFile): WeightSet[] {
  return pending.tables.weights.map((table) => weightSetFrom(document, table, -1));
}

function unknownCodes(document: Document, { name: file, tables }: PendingFile): string[] {
  const tree = treeOf(document);
  const [first, ...rest] = tables.weights;
  const shared = rest.every(({ codes }) => codes === first.codes);
  const codes = shared ? first.codes : [...new Set(tables.weights.flatMap((table) => table.codes))];
  const { unknown } = matchCodes(tree, codes);
  if (unknown.length === codes.length) throw new Refusal({ file, message: describeNoMatch(tree, codes) });
  return unknown;
}

export function withWeightsFrom(document: Document, pending: PendingFile, context: WeightContext): Document {
  const sets = setsOf(document, pending);
  const unknown = unknownCodes(document, pending);
  const { document: changed, ids } = placed(document, pending, sets, context);
  const main = mainOf(sets);
  pending.sets = main.map(({ start }, i) => ({ id: ids[i], start }));
  if (context.winner && !weightSetOf(changed, ids[0]).basket) {
    const message = `Its weights are not used, as those of ${context.winner.name} win over them.`;
    pending.notes.push({ file: pending.name, message });
  } else tellOfWeights(treeOf(document), pending, main, unknown);
  return changed;
}

/** A column of weights that is blank for every leaf overwrites nothing, and a file of nothing else is refused. */
export function withBlankWeightsFrom(document: Document, pending: PendingFile, context: WeightContext): Document {
  const { classification, series } = pending.tables;
  if (classification && hasNoWeights(document)) return withWeightsFrom(document, pending, context);
  if (classification || series) {
    pending.tell("kept", "Its column of weights gives none for any leaf, and is not used");
    return document;
  }
  unknownCodes(document, pending);
  throw new Refusal({
    file: pending.name,
    message: "It gives no weight for any leaf. A group’s weight is the sum of its leaves’.",
  });
}
