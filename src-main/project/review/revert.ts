import { Refusal } from "../../contract/problem";
import { isLeaf, isWithin } from "../../engine/hierarchy";
import { outermost, retarget, sameWeight } from "../../engine/weights/retarget";
import type { Document } from "../document";
import type { HistoryRecord, WeightChanges } from "../history";
import { findPosition, type Tree, treeOf } from "../tree";
import { weightSetOf } from "../baskets";
import { summedWeights, withLeafWeights } from "../weight-sets";
import { locksOf } from "./state";

const totalOf = (weights: Float64Array): number => weights.reduce((total, weight) => total + (weight || 0), 0);

/** By position: 1 under each node that one of the records acted on. */
function actedOn(tree: Tree, records: readonly HistoryRecord[]): Uint8Array {
  const subjects = records.flatMap((record) => record.subjects.map((node) => findPosition(tree, node)));
  const under = new Uint8Array(tree.size);
  for (const at of outermost(
    tree,
    subjects.filter((at) => at >= 0),
  ))
    under.fill(1, at, tree.end[at]);
  return under;
}

/** The lowest group above all the positions, or -1. */
function commonGroup(tree: Tree, positions: Int32Array): number {
  const sorted = positions.toSorted();
  let group = tree.parent[sorted[0]];
  while (group >= 0 && !isWithin(tree, sorted.at(-1)!, group)) group = tree.parent[group];
  return group;
}

/**
 * Takes back one record's changes of weights, and keeps those made since. Where the weights still stand as it left
 * them, the old ones return exactly. Where they have been rescaled since, each weight that the user acted on goes back
 * by the same ratio, and a total that was held is held again. A weight that was itself edited again refuses the revert.
 */
export function revertWeights(document: Document, record: HistoryRecord, later: readonly HistoryRecord[]): Document {
  return record.weights.reduce((result, changes) => {
    const since = later.filter((other) => other.weights.some(({ weightSet }) => weightSet === changes.weightSet));
    return revertInSet(result, record, changes, since);
  }, document);
}

function revertInSet(
  document: Document,
  record: HistoryRecord,
  { weightSet, nodes, before, after }: WeightChanges,
  since: HistoryRecord[],
): Document {
  const set = weightSetOf(document, weightSet);
  const tree = treeOf(document, set);
  const now = summedWeights(document, set).weights;
  const positions = nodes.map((node) => findPosition(tree, node));
  if (positions.some((at) => at < 0 || !isLeaf(tree, at))) {
    throw new Refusal("This cannot be reverted: a node that it changed is no longer a leaf of the classification.");
  }
  const untouched = positions.every((at, i) => sameWeight(now[at], after[i]));
  const [own, others] = [actedOn(tree, [record]), actedOn(tree, since)];
  const weights = new Map<number, number>();
  positions.forEach((at, i) => {
    if (!untouched && !own[at] && record.subjects.length > 0) return;
    if (sameWeight(now[at], after[i])) weights.set(at, before[i]);
    else if (own[at] && !others[at] && after[i] > 0) weights.set(at, (now[at] * before[i]) / after[i]);
    else {
      const message =
        "This weight has been changed again since. Revert the later change first, or type the old weight.";
      throw new Refusal({ code: tree.codes[at], message });
    }
  });
  if (weights.size === 0)
    throw new Refusal("These weights have been changed again since. Revert the later change first.");
  const held =
    weights.size < nodes.length && sameWeight(totalOf(before), totalOf(after)) ? [commonGroup(tree, positions)] : [];
  // Weights that were typed since are not rescaled to hold the total.
  const fixed = locksOf(document, set).map((locked, at) => locked | (weights.has(at) ? 0 : others[at]));
  return withLeafWeights(document, set, retarget(tree, now, { weights, held }, fixed));
}
