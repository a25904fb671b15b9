import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Refusal } from "../../../src-main/contract/problem";
import { childrenOf, hierarchyOf, isLeaf, leavesOf } from "../../../src-main/engine/hierarchy";
import { sumWeights } from "../../../src-main/engine/sum-weights";
import { dropWeights } from "../../../src-main/engine/weights/drop";
import { normalise } from "../../../src-main/engine/weights/normalise";
import { retarget } from "../../../src-main/engine/weights/retarget";
import { roundWeights } from "../../../src-main/engine/weights/round";
import { treeOf } from "../../../src-main/project/tree";
import { summedWeights } from "../../../src-main/project/weight-sets";
import { arbitraryRows, documentOf } from "../../documents";

function weighted(rows) {
  const document = documentOf(rows);
  return { tree: treeOf(document), ...summedWeights(document, document.weightSets[0]) };
}

const flat = (...weights) => weighted(weights.map((weight, i) => [`L${i}`, "", weight]));
const leaves = (tree, weights) => leavesOf(tree, -1).map((at) => weights[at]);

// Positions: T 0, A 1, a1 2, a2 3, a3 4, B 5, b1 6.
const basket = () =>
  weighted([["T"], ["A", "T"], ["a1", "A", 10], ["a2", "A", 20], ["a3", "A", 60], ["B", "T"], ["b1", "B", 10]]);

describe("normalising", () => {
  test("scales to the total and keeps blanks", () => {
    const { tree, weights } = flat(1, 3, NaN);
    expect([...normalise(tree, weights, 1000)]).toEqual([250, 750, NaN]);
  });

  test("gives the unlocked leaves what the locked ones leave", () => {
    const { tree, weights } = flat(40, 1, 2);
    expect([...normalise(tree, weights, 100, Uint8Array.of(1, 0, 0))]).toEqual([40, 20, 40]);
    expect(() => normalise(tree, weights, 30, Uint8Array.of(1, 0, 0))).toThrow(/alone come to 40/);
  });

  test("refuses a total of zero, and weights that are all zero", () => {
    expect(() => normalise(flat(1).tree, flat(1).weights, 0)).toThrow(/above zero/);
    expect(() => normalise(flat(0).tree, flat(0).weights, 100)).toThrow(/nothing to scale/);
  });
});

describe("rounding", () => {
  test("hands leftover units to the largest remainders, and to the first on a tie", () => {
    const { tree, weights } = flat(100 / 3, 100 / 3, 100 / 3, NaN);
    expect([...roundWeights(tree, weights, 0)]).toEqual([34, 33, 33, NaN]);
    const noisy = flat(0.4, 10.4, 1.2);
    expect([...roundWeights(noisy.tree, noisy.weights, 0)]).toEqual([1, 10, 1]);
  });

  test("leaves weights that are round already, though a double cannot hold them", () => {
    const { tree, weights } = flat(0.29, 0.57, 1.1);
    expect([...roundWeights(tree, weights, 2)]).toEqual([0.29, 0.57, 1.1]);
  });

  test("refuses to move a locked weight", () => {
    const { tree, weights } = flat(1.5, 2.5);
    expect(() => roundWeights(tree, weights, 0, Uint8Array.of(0, 1))).toThrow(/code L1: This weight is locked/);
  });

  test("children add up to their parent, each within one unit of its exact weight", () => {
    fc.assert(
      fc.property(arbitraryRows, fc.integer({ min: 1, max: 5000 }), fc.nat(4), (rows, total, decimals) => {
        const { tree, weights } = weighted(rows);
        const exact = sumWeights(tree, normalise(tree, weights, total)).weights;
        const rounded = roundWeights(tree, exact, decimals);
        const units = (at) => Math.round(rounded[at] * 10 ** decimals);
        expect(rounded[0]).toBe(total);
        for (let at = 0; at < tree.size; at++) {
          expect(rounded[at]).toBe(Number(rounded[at].toFixed(decimals)));
          expect(Math.abs(rounded[at] - exact[at])).toBeLessThan(10 ** -decimals);
          if (!isLeaf(tree, at))
            expect(childrenOf(tree, at).reduce((sum, child) => sum + units(child), 0)).toBe(units(at));
        }
      }),
    );
  });
});

describe("dropping", () => {
  const { tree, weights } = basket();

  test.each([
    ["siblings", [NaN, 22.5, 67.5, 10]],
    ["nowhere", [NaN, 20, 60, 10]],
    [{ at: 6 }, [NaN, 20, 60, 20]],
    [{ at: 5 }, [NaN, 20, 60, 20]],
    [{ at: 1 }, [NaN, 22.5, 67.5, 10]],
  ])("to %j", (destination, expected) => {
    expect(leaves(tree, dropWeights(tree, weights, [2], destination))).toEqual(expected);
  });

  test("spreads a group over the groups beside it", () => {
    expect(leaves(tree, dropWeights(tree, weights, [1, 3], "siblings"))).toEqual([NaN, NaN, NaN, 100]);
  });

  test("refuses when nothing can take the weight", () => {
    expect(() => dropWeights(tree, weights, [6], "siblings")).toThrow(/code b1: No unlocked sibling/);
    expect(() => dropWeights(tree, weights, [1], { at: 2 })).toThrow(/is being dropped/);
  });
});

test("locked weights never move, whatever is done", () => {
  let applied = 0;
  fc.assert(
    fc.property(arbitraryRows, fc.array(fc.nat(), { maxLength: 4 }), fc.nat(), (rows, locked, pick) => {
      const { tree, weights, total } = weighted(rows);
      const all = leavesOf(tree, -1);
      const locks = new Uint8Array(tree.size);
      for (const i of locked) locks[all[i % all.length]] = 1;
      const at = pick % tree.size;
      const targets = new Map([[at, weights[at] * 1.1]]);
      const actions = [
        () => normalise(tree, weights, total * 2, locks),
        () =>
          roundWeights(
            tree,
            weights.map((weight, i) => (locks[i] ? weight : weight / 7)),
            1,
            locks,
          ),
        () => dropWeights(tree, weights, [at], "siblings", locks),
        () => dropWeights(tree, weights, [at], { at: all[0] }, locks),
        () => retarget(tree, weights, { weights: targets }, locks),
        () => retarget(tree, weights, { weights: targets, held: [-1] }, locks),
      ];
      for (const action of actions) {
        try {
          const result = action();
          for (const leaf of all) if (locks[leaf]) expect(result[leaf]).toBe(weights[leaf]);
          applied++;
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
        }
      }
    }),
  );
  expect(applied).toBeGreaterThan(200);
});

test("a tree 10,000 deep is normalised and rounded", () => {
  const shape = hierarchyOf(Int32Array.from({ length: 10_000 }, (_, at) => at - 1));
  const tree = { ...shape, codes: [] };
  const rounded = roundWeights(tree, normalise(tree, new Float64Array(10_000).fill(3), 99.6), 0);
  expect([rounded[0], rounded[9999]]).toEqual([100, 100]);
});

test("weights that would overflow their total are refused", () => {
  const { tree, weights } = flat(1e308, 1);
  expect(() => retarget(tree, weights, { weights: new Map([[1, 1e308]]) })).toThrow(/too large/);
});
