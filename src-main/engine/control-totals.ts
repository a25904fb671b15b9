import { type Hierarchy, isLeaf } from "./hierarchy";
import { sumWeights } from "./sum-weights";

const MOST_DECIMALS = 10;

/**
 * The groups that have a control total among `figures`, lowest first, and how far each may be from its sum through
 * rounding alone: half a unit of the figures' last decimal for the total, and as much for each leaf under it.
 */
export function controlTolerances(tree: Hierarchy, figures: Float64Array): { at: number; tolerance: number }[] {
  const counts = sumWeights(
    tree,
    figures.map((figure) => Number(figure > 0)),
  ).weights;
  const isWhole = (scaled: number): boolean => Math.abs(scaled - Math.round(scaled)) <= 1e-12 * scaled;
  let decimals = 0;
  const groups: number[] = [];
  for (let at = tree.size - 1; at >= 0; at--) {
    if (!(figures[at] >= 0)) continue;
    if (!isLeaf(tree, at)) groups.push(at);
    while (decimals < MOST_DECIMALS && !isWhole(figures[at] * 10 ** decimals)) decimals++;
  }
  return groups.map((at) => ({ at, tolerance: (counts[at] + 1) / 2 / 10 ** decimals + 1e-12 * figures[at] }));
}
