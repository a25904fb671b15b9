import { expect, test } from "vitest";
import { ancestorsOf, childrenOf, hierarchyOf, leavesOf, sequence, treeOrder } from "../../src-main/engine/hierarchy";
import { sumWeights } from "../../src-main/engine/sum-weights";

test("tree order keeps siblings in the order given, and leaves a cycle out", () => {
  expect([...treeOrder([2, 2, -1, 0, 5, 4], [1, 3, 0, 2, 4, 5])]).toEqual([2, 1, 0, 3]);
});

test("a ragged forest", () => {
  const tree = hierarchyOf(Int32Array.of(-1, 0, 1, 1, 0, -1));
  expect([tree.levels, tree.leaves]).toEqual([3, 4]);
  expect([childrenOf(tree, -1), childrenOf(tree, 0), leavesOf(tree, 0), ancestorsOf(tree, 3)]).toEqual([
    [0, 5],
    [1, 4],
    [2, 3, 4],
    [0, 1],
  ]);
  const { weights, total } = sumWeights(tree, Float64Array.of(99, 99, 2, NaN, 3, 4));
  expect([[...weights], total]).toEqual([[5, 2, 2, NaN, 3, 4], 9]);
});

test("depth needs no stack", () => {
  const parents = sequence(200_000).map((at) => at - 1);
  expect(treeOrder(parents, sequence(200_000))).toHaveLength(200_000);
  expect(sumWeights(hierarchyOf(parents), new Float64Array(200_000).fill(7)).total).toBe(7);
});
