import { STATUSES } from "../../contract/review-terms";
import { isLeaf } from "../../engine/hierarchy";
import type { Document, WeightSet } from "../document";
import { remember } from "../remember";
import { type Tree, treeOf } from "../tree";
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

const count = remember(
  (
    tree: Tree,
    own: Tree,
    weights: Float64Array,
    old: Float64Array | null,
    statuses: Uint8Array,
    locks: Uint8Array,
  ): ReviewProgress => {
    const [leaves, approved, flagged, unlocked] = Array.from({ length: 4 }, () => new Int32Array(tree.size + 1));
    const approvedWeight = new Float64Array(tree.size + 1);
    for (let at = tree.size - 1; at >= 0; at--) {
      const node = tree.ids[at];
      const status = node < statuses.length ? statuses[node] : 0;
      if (status === FLAGGED) flagged[at]++;
      if (isLeaf(tree, at) && own.positions[node] >= 0) {
        leaves[at] = Number(weights[node] >= 0 || (old !== null && old[node] > 0) || status === FLAGGED);
        unlocked[at] = node < locks.length ? 1 - locks[node] : 1;
        if (status === APPROVED) {
          approved[at] = leaves[at];
          approvedWeight[at] = weights[node] || 0;
        }
      }
      const above = tree.parent[at] < 0 ? tree.size : tree.parent[at];
      leaves[above] += leaves[at];
      approved[above] += approved[at];
      approvedWeight[above] += approvedWeight[at];
      flagged[above] += flagged[at];
      unlocked[above] += unlocked[at];
    }
    return { leaves, approved, approvedWeight, flagged, unlocked };
  },
  2,
);

/** `old` holds the weights that the set is compared with, by id: a leaf that was dropped needs a review too. `tree` may
 * also have retired leaves, which need none. */
export function progressOf(document: Document, set: WeightSet, tree: Tree, old: Float64Array | null): ReviewProgress {
  const { statuses, locks } = reviewOf(document, set);
  return count(tree, treeOf(document, set), set.weights, old, statuses, locks);
}
