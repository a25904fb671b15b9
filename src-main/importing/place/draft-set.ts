import type { GroupWeights } from "../../contract/import-choices";
import type { WeightTable } from "../../engine/data";
import { childrenOf, isLeaf } from "../../engine/hierarchy";
import { weightSetFrom } from "../../project/assemble";
import { basketsOf } from "../../project/baskets";
import { underGroupRule } from "../../project/classification/group-weights";
import { padded } from "../../project/classification/nodes";
import { type Document, idCount, type WeightSet } from "../../project/document";
import { mergedLeavesOf } from "../../project/indexes/layout";
import { treeOf, treeWithParts, versionOf } from "../../project/tree";
import { withNewVersion } from "../../project/versions";

/** What the project and the files of an import say about codes. */
export interface CodeFacts {
  hasIndex: (code: string) => boolean;
  /** Whether any basket gives it a weight. */
  isWeighed: (code: string) => boolean;
}

/** A set that is not stored yet, and the document that has its version. */
export interface DraftSet {
  document: Document;
  set: WeightSet;
}

/**
 * A group with a weight and an index of its own, under which nothing has weight, is a leaf in that set. What is under it
 * is absent there if it has weight in another basket, and is otherwise kept as parts that count for nothing.
 */
export function withIndexedGroupsAsLeaves({ document, set }: DraftSet, { hasIndex, isWeighed }: CodeFacts): DraftSet {
  const { imported } = set;
  if (!imported) return { document, set };
  const tree = treeOf(document, set);
  const isBare = (at: number): boolean =>
    !isLeaf(tree, at) &&
    imported[tree.ids[at]] > 0 &&
    !tree.ids.subarray(at + 1, tree.end[at]).some((id) => imported[id] > 0 || set.weights[id] > 0) &&
    hasIndex(tree.codes[at]);
  const groups = tree.codes.flatMap((_, at) => (isBare(at) ? at : []));
  if (groups.length === 0) return { document, set };
  const [weights, partWeights] = [set.weights, set.partWeights].map((own) => padded(own, idCount(document)));
  const old = versionOf(document, set);
  const [gone, parts] = [new Set<number>(), [...old.parts]];
  for (const group of groups) {
    const below = tree.ids.subarray(group + 1, tree.end[group]);
    const kept = !tree.codes.slice(group + 1, tree.end[group]).some(isWeighed);
    weights[tree.ids[group]] = imported[tree.ids[group]];
    for (const id of below) {
      gone.add(id);
      [weights[id], partWeights[id]] = [NaN, 0];
      if (kept) parts.push(id);
    }
  }
  const order = old.order.filter((id) => !gone.has(id));
  const added = withNewVersion(document, { ...old, order, parts: Int32Array.from(parts) });
  return { document: added.document, set: { ...set, version: added.version, weights, partWeights } };
}

/** The reverse, for a table that does weigh such parts: they are nodes again. */
function withWeighedPartsBack(
  document: Document,
  version: number,
  { codes, weights }: WeightTable,
): { document: Document; version: number } {
  const old = document.classification.versions[version];
  const last = basketsOf(document).findLast((set) => set.version === version);
  if (!last || mergedLeavesOf(old).length === 0) return { document, version };
  const whole = treeWithParts(old);
  const weighed = new Set(codes.filter((_, row) => weights[row] > 0));
  const back = mergedLeavesOf(old).flatMap((id) => {
    const at = whole.positions[id];
    const idle = childrenOf(whole, at).every((part) => last.partWeights[whole.ids[part]] === 0);
    const named = whole.codes.slice(at + 1, whole.end[at]).some((code) => weighed.has(code));
    return idle && named ? Array.from(whole.ids.subarray(at + 1, whole.end[at])) : [];
  });
  if (back.length === 0) return { document, version };
  const parts = old.parts.filter((id) => !back.includes(id));
  return withNewVersion(document, { ...old, order: Int32Array.from([...old.order, ...back]), parts });
}

/** Makes a set of a table, on a version or on what the table's own weights make of it. */
export function draftSet(
  before: Document,
  table: WeightTable,
  version: number,
  rule: GroupWeights,
  facts: CodeFacts,
): DraftSet {
  const detailed = withWeighedPartsBack(before, version, table);
  const plain = { document: detailed.document, set: weightSetFrom(detailed.document, table, -1, detailed.version) };
  const { document, set } = withIndexedGroupsAsLeaves(plain, facts);
  return underGroupRule(document, set, rule);
}
