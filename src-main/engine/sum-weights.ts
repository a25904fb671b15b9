import type { Hierarchy } from "./hierarchy";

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
  const { size, parent, end } = tree;
  const weights = new Float64Array(size).fill(0);
  let total = 0;
  for (let at = size - 1; at >= 0; at--) {
    const place = ids ? ids[at] : at;
    const weight =
      end[at] > at + 1 ? weights[at] : (weights[at] = place < leafWeights.length ? leafWeights[place] : NaN);
    if (!(weight > 0)) continue;
    if (parent[at] < 0) total += weight;
    else weights[parent[at]] += weight;
  }
  return { weights, total };
}
