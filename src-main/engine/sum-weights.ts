import { type Hierarchy, isLeaf } from "./hierarchy";

export interface SummedWeights {
  /** By position. A leaf's blank weight stays NaN, and a group of blanks weighs 0. */
  weights: Float64Array;
  total: number;
}

/**
 * A parent's weight is the sum of its leaves' weights. Whatever `leafWeights` holds for a parent is ignored. It is by
 * position or, given each position's `ids`, by id and perhaps short.
 */
export function sumWeights(tree: Hierarchy, leafWeights: Float64Array, ids?: Int32Array): SummedWeights {
  const weights = new Float64Array(tree.size);
  let total = 0;
  for (let at = tree.size - 1; at >= 0; at--) {
    const place = ids ? ids[at] : at;
    if (isLeaf(tree, at)) weights[at] = place < leafWeights.length ? leafWeights[place] : NaN;
    if (!(weights[at] > 0)) continue;
    if (tree.parent[at] < 0) total += weights[at];
    else weights[tree.parent[at]] += weights[at];
  }
  return { weights, total };
}
