// What a weight that is stated for a group can mean, besides a control total. Weights are by position, NaN where none is stated.
import { controlTolerances } from "../control-totals";
import { childrenOf, type Hierarchy, isLeaf } from "../hierarchy";

/** What each node brings to its parent, which is its stated weight or else its children's sum, and that sum. */
function broughtBy(tree: Hierarchy, stated: Float64Array): { brought: Float64Array; sums: Float64Array } {
  const [brought, sums] = [stated.slice(), new Float64Array(tree.size)];
  for (let at = tree.size - 1; at >= 0; at--) {
    if (!isLeaf(tree, at) && !(stated[at] >= 0)) brought[at] = sums[at];
    if (tree.parent[at] >= 0) sums[tree.parent[at]] += brought[at] || 0;
  }
  return { brought, sums };
}

/** A group's weight governs. From the top down its children share it in proportion, or equally if they bring none. */
export function scaledToGroups(tree: Hierarchy, stated: Float64Array): Float64Array {
  const { brought, sums } = broughtBy(tree, stated);
  const weights = brought.slice();
  for (let group = 0; group < tree.size; group++) {
    if (isLeaf(tree, group) || weights[group] === sums[group]) continue;
    const children = childrenOf(tree, group);
    for (const child of children)
      weights[child] = weights[group] * (sums[group] > 0 ? brought[child] / sums[group] : 1 / children.length);
  }
  return weights;
}

/** A group's weight stands, and its children are "of which". Gives what they leave of it, where that is beyond rounding. */
export function remaindersOf(tree: Hierarchy, stated: Float64Array): Map<number, number> {
  const { sums } = broughtBy(tree, stated);
  return new Map(
    controlTolerances(tree, stated)
      .filter(({ at, tolerance }) => stated[at] - sums[at] > tolerance)
      .map(({ at }) => [at, Number((stated[at] - sums[at]).toPrecision(14))]),
  );
}
