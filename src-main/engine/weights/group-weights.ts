// What a weight that is stated for a group can mean, besides a control total. Weights are by position, NaN where none is stated.
import { controlTolerances } from "../control-totals";
import { childrenOf, type Hierarchy, isLeaf } from "../hierarchy";

/** `own` is each node's stated weight, or else the sum of its children's. `sums` is always that sum. */
function statedOrSummed(tree: Hierarchy, stated: Float64Array): { own: Float64Array; sums: Float64Array } {
  const [own, sums] = [stated.slice(), new Float64Array(tree.size)];
  for (let at = tree.size - 1; at >= 0; at--) {
    if (!isLeaf(tree, at) && !(stated[at] >= 0)) own[at] = sums[at];
    if (tree.parent[at] >= 0) sums[tree.parent[at]] += own[at] || 0;
  }
  return { own, sums };
}

/** A group's weight governs. From the top down its children share it in proportion, or equally if they have no weight. */
export function scaledToGroups(tree: Hierarchy, stated: Float64Array): Float64Array {
  const { own, sums } = statedOrSummed(tree, stated);
  const weights = own.slice();
  for (let group = 0; group < tree.size; group++) {
    if (isLeaf(tree, group) || weights[group] === sums[group]) continue;
    const children = childrenOf(tree, group);
    for (const child of children)
      weights[child] = weights[group] * (sums[group] > 0 ? own[child] / sums[group] : 1 / children.length);
  }
  return weights;
}

/** A group's weight stands, and its children are "of which". Gives what they leave of it, where that is beyond rounding. */
export function remaindersOf(tree: Hierarchy, stated: Float64Array): Map<number, number> {
  const { sums } = statedOrSummed(tree, stated);
  return new Map(
    controlTolerances(tree, stated)
      .filter(({ at, tolerance }) => stated[at] - sums[at] > tolerance)
      .map(({ at }) => [at, Number((stated[at] - sums[at]).toPrecision(14))]),
  );
}
