import { WeightedMean } from "../../engine/rollup/sum";
import { sameWeight } from "../../engine/weights/retarget";
import type { Version } from "../document";
import { mergedLeavesOf } from "../indexes/layout";
import { treeWithParts } from "../tree";

/** A figure that is this close to its parts' mean, relative to its size, is the one that the merger gave it. */
const SAME_FIGURE = 1e-9;

/**
 * A merger gives a leaf the whole weight of its parts, but the weighted mean of only those that have a figure. This gives,
 * by id, the fraction of each merged leaf's weight that those parts have. If the leaf enters the means above it with that
 * fraction, they stay as they were. A figure that has been typed over since stands for the whole leaf.
 */
export function mergedCoverage(
  version: Version,
  valueOf: (id: number) => number,
  weightOf: (id: number) => number,
): Map<number, number> {
  const tree = treeWithParts(version);
  const coverage = new Map<number, number>();
  for (const merged of mergedLeavesOf(version)) {
    const top = tree.positions[merged];
    const childrenByParent = new Map<number, { mean: WeightedMean; weight: number }>();
    for (let at = tree.end[top] - 1; at >= top; at--) {
      const [id, children] = [tree.ids[at], childrenByParent.get(at)];
      let [value, weight, fraction] = [valueOf(id), weightOf(id), 1];
      if (children) {
        const { mean } = children;
        if (Number.isNaN(weight)) weight = children.weight;
        if (Number.isNaN(value)) value = mean.value;
        if (Math.abs(value - mean.value) <= SAME_FIGURE * Math.abs(value)) fraction = mean.weight / children.weight;
      }
      if (at === top) {
        if (Number.isFinite(fraction) && !sameWeight(fraction, 1)) coverage.set(id, fraction);
        continue;
      }
      const siblings = childrenByParent.get(tree.parent[at]) ?? { mean: new WeightedMean(), weight: 0 };
      siblings.mean.add(value, weight * fraction);
      siblings.weight += weight || 0;
      childrenByParent.set(tree.parent[at], siblings);
    }
  }
  return coverage;
}
