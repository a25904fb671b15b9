import { STATUSES } from "../../contract/review-terms";
import { isLeaf } from "../../engine/hierarchy";
import { remember } from "../../engine/remember";
import type { Document, WeightSet } from "../document";
import { findPosition, type Tree, treeOf } from "../tree";
import { reviewOf } from "./state";

/** Each array is by position, with one more entry at the end for the whole tree. */
export interface ReviewProgress {
  /** The leaves that need a review: those with a weight, an old weight or a flag. */
  leaves: Int32Array;
  approved: Int32Array;
  approvedWeight: Float64Array;
  /** Flagged nodes, groups and the node itself included. */
  flagged: Int32Array;
  /** The leaves that are not locked. */
  unlocked: Int32Array;
}

const [APPROVED, FLAGGED] = [STATUSES.indexOf("approved"), STATUSES.indexOf("flagged")];

/** Adds each node's number to all the groups above it, and to the last entry. */
function addedUp<Numbers extends Int32Array | Float64Array>({ parent, size }: Tree, numbers: Numbers): Numbers {
  for (let at = size - 1; at >= 0; at--)
    if (numbers[at] > 0) numbers[parent[at] < 0 ? size : parent[at]] += numbers[at];
  return numbers;
}

/** What an edit of a weight leaves as it is. `own` is the set's tree, and `tree` may have retired leaves besides. */
const marksOf = remember((tree: Tree, own: Tree, statuses: Uint8Array, locks: Uint8Array) => {
  const [flagged, unlocked] = [new Int32Array(tree.size + 1), new Int32Array(tree.size + 1)];
  const isOwnLeaf = new Uint8Array(tree.size);
  const [approvedLeaves, flaggedLeaves]: number[][] = [[], []];
  for (let at = 0; at < tree.size; at++) {
    const node = tree.ids[at];
    const status = node < statuses.length ? statuses[node] : 0;
    flagged[at] = Number(status === FLAGGED);
    if (!isLeaf(tree, at) || findPosition(own, node) < 0) continue;
    isOwnLeaf[at] = 1;
    unlocked[at] = node < locks.length ? 1 - locks[node] : 1;
    if (status === APPROVED) approvedLeaves.push(at);
    if (status === FLAGGED) flaggedLeaves.push(at);
  }
  return {
    isOwnLeaf,
    approvedLeaves,
    flaggedLeaves,
    flagged: addedUp(tree, flagged),
    unlocked: addedUp(tree, unlocked),
  };
}, 2);

/** `now` and `old` are by position. A leaf that was dropped needs a review too, and one that was retired needs none. */
export function progressOf(
  document: Document,
  set: WeightSet,
  tree: Tree,
  now: Float64Array,
  old: Float64Array = now,
): ReviewProgress {
  const { statuses, locks } = reviewOf(document, set);
  const { isOwnLeaf, approvedLeaves, flaggedLeaves, flagged, unlocked } = marksOf(
    tree,
    treeOf(document, set),
    statuses,
    locks,
  );
  const [leaves, approved] = [new Int32Array(tree.size + 1), new Int32Array(tree.size + 1)];
  const approvedWeight = new Float64Array(tree.size + 1);
  for (let at = 0; at < tree.size; at++) if (isOwnLeaf[at] && (now[at] >= 0 || old[at] > 0)) leaves[at] = 1;
  for (const at of flaggedLeaves) leaves[at] = 1;
  for (const at of approvedLeaves) {
    approved[at] = leaves[at];
    approvedWeight[at] = now[at] || 0;
  }
  if (approvedLeaves.length > 0) for (const numbers of [approved, approvedWeight]) addedUp(tree, numbers);
  return { leaves: addedUp(tree, leaves), approved, approvedWeight, flagged, unlocked };
}
