import type { DatedClassification } from "../../engine/data";
import { isLeaf, sequence } from "../../engine/hierarchy";
import { momentOf, sortPeriods, startsBy } from "../../engine/periods";
import { basketsOf } from "../../project/baskets";
import { padded } from "../../project/classification/nodes";
import { setsReached } from "../../project/classification/reach";
import { type Document, idCount, type WeightSet } from "../../project/document";
import { findPosition, nameOf, type Tree, treeOf, treeOfVersion } from "../../project/tree";
import { settleBreaks } from "./breaks";
import { hasNoWeights, withEqualWeights } from "./no-weights";
import type { PendingFile } from "./pending-file";
import type { VersionSpan, Timeline } from "./timeline";
import { withVersionUpdated } from "./update-version";

function tellChanges(pending: PendingFile, old: Tree, now: Tree): void {
  const was = (at: number): number => findPosition(old, now.ids[at]);
  const parentCode = (tree: Tree, at: number): string => tree.codes[tree.parent[at]] ?? "the top";
  const all = Array.from(sequence(now.size));
  const staying = old.size === 0 ? [] : all.filter((at) => was(at) >= 0);
  const named = (at: number): string => nameOf(now, at);
  pending.count("added", old.size === 0 ? all : all.filter((at) => was(at) < 0), ["new node", "new nodes"], named);
  pending.count(
    "changed",
    staying.filter((at) => old.labels[was(at)] !== now.labels[at]),
    ["label", "labels"],
    (at) => `${now.codes[at]}: ${old.labels[was(at)] || "blank"} → ${now.labels[at]}`,
  );
  pending.count(
    "changed",
    staying.filter((at) => old.ids[old.parent[was(at)]] !== now.ids[now.parent[at]]),
    ["node moves", "nodes move"],
    (at) => `${named(at)}: from ${parentCode(old, was(at))} to ${parentCode(now, at)}`,
  );
  pending.count(
    "changed",
    staying.filter((at) => isLeaf(old, was(at)) && !isLeaf(now, at)),
    ["leaf becomes a group, and loses its own weight", "leaves become groups, and lose their own weights"],
    named,
  );
}

/** A set on a new version. A leaf that has become a group there, or a group a leaf, has no weight. */
function onVersion(document: Document, set: WeightSet, version: number): WeightSet {
  const [old, now] = [treeOf(document, set), treeOfVersion(document.classification.versions[version])];
  const switched = now.ids.filter((id, at) => {
    const was = findPosition(old, id);
    return was >= 0 && isLeaf(old, was) !== isLeaf(now, at);
  });
  if (switched.length === 0) return { ...set, version };
  const blanked = (numbers: Float64Array): Float64Array => {
    const copy = padded(numbers, idCount(document));
    for (const id of switched) copy[id] = NaN;
    return copy;
  };
  return { ...set, version, weights: blanked(set.weights), imported: set.imported && blanked(set.imported) };
}

/** Each version is updated by the table that holds with it, in the spans and the sets from the first table on. */
function withTables(
  before: Document,
  timeline: Timeline,
  tables: readonly DatedClassification[],
  replace: boolean,
): { document: Document; spans: VersionSpan[] } {
  let document = before;
  const listed = new Set<string>();
  if (!replace && tables.length > 1) for (const { table } of tables) for (const code of table.codes) listed.add(code);
  const leaving = replace ? "all" : listed;
  const made = new Map<string, number>();
  function updated(version: number, place: number): number {
    const key = `${version} ${place}`;
    if (place >= 0 && !made.has(key)) {
      const added = withVersionUpdated(document, version, tables[place].table, leaving);
      document = added.document;
      made.set(key, added.version);
    }
    return made.get(key) ?? version;
  }
  const placeAt = (start: string | null): number => tables.findLastIndex((table) => startsBy(table.start, start));

  const dates = [...tables, ...timeline.spans].flatMap(({ start }) => start ?? []);
  const starts = [null, ...sortPeriods([...new Map(dates.map((date) => [momentOf(date), date])).values()])];
  const spans = starts.map((start) => ({ start, version: updated(timeline.versionAt(start), placeAt(start)) }));
  const first = basketsOf(before).find(({ start }) => placeAt(start) >= 0);
  const reached = first ? setsReached(before, { weightSet: first.id, history: tables[0].start === null }) : [];
  const versions = reached.map((set) => updated(set.version, set.basket ? placeAt(set.start) : tables.length - 1));
  const weightSets = before.weightSets.map((set) =>
    reached.includes(set) ? onVersion(document, set, versions[reached.indexOf(set)]) : set,
  );
  return { document: { ...document, weightSets }, spans };
}

/**
 * Takes in a classification's versions, earliest first. Nodes are matched by code and keep their ids. `isNewBasket` says
 * that it comes for a basket that the project does not have yet, so a whole tree is taken to drop what it lacks.
 */
export function withClassificationFrom(
  document: Document,
  pending: PendingFile,
  timeline: Timeline,
  tables: readonly DatedClassification[],
  isNewBasket = false,
): Document {
  const treeAt = ({ classification }: Document, version: number): Tree =>
    treeOfVersion(classification.versions[version]);
  const old = treeAt(document, timeline.latest);
  const inFile = new Set(old.size > 0 ? tables.flatMap(({ table }) => table.codes) : []);
  const unlisted = old.codes.flatMap((code, at) => (inFile.has(code) ? [] : at));
  const options = [
    { label: "Keep them", choose: { classification: "update" as const } },
    { label: "Remove them", choose: { classification: "replace" as const } },
  ];
  const isWhole = unlisted.length < old.size / 2 && unlisted.every((at) => old.parent[at] >= 0);
  const guess = isNewBasket && isWhole ? "replace" : "update";
  const replace =
    unlisted.length > 0 &&
    pending.decide("Nodes not in the file", "classification", options, guess).classification === "replace";
  const { document: changed, spans } = withTables(document, timeline, tables, replace);

  const told = pending.placement.effects.length;
  tellChanges(pending, old, treeAt(changed, spans.at(-1)!.version));
  pending.count(
    replace ? "removed" : "unmatched",
    unlisted,
    replace
      ? ["node, with its weights", "nodes, with their weights"]
      : ["node is not in the file, and stays", "nodes are not in the file, and stay"],
    (at) => nameOf(old, at),
  );
  if (pending.placement.effects.length === told) pending.tell("kept", "The same nodes, labels and parents");
  if (tables.length > 1)
    pending.count("added", tables, ["version", "versions"], ({ start }) => `From ${start ?? "the beginning"}`);
  if (spans.length > 1) settleBreaks(changed, pending, spans, (start) => treeAt(document, timeline.versionAt(start)));
  timeline.spans = spans;
  return hasNoWeights(document) || old.size === 0 ? withEqualWeights(changed, timeline) : changed;
}
