import fc from "fast-check";
import { expect, test } from "vitest";
import { groupRows } from "../../../src-main/engine/rollup/group-rows";
import { rollUp, rollUpWeighted, rowsUnder } from "../../../src-main/engine/rollup/roll-up";

function rolled(shape, values, rule, weights?, overrides = new Map()) {
  const byRow = Float64Array.from(values);
  if (rule !== "weighted") return rollUp(shape, byRow, rule, overrides);
  return rollUpWeighted(shape, byRow, { byRow: Float64Array.from(weights), overrides: new Map() }, overrides);
}

const groups = ["B", "A", "B", "B", " "];
const named = groupRows(5, [groups], ["p", "p", "q", "q", ""], "All");

test("groups keep their order of first appearance, and each named row is a leaf", () => {
  expect(named.labels).toEqual(["All", "B", "p", "q", "q", "A", "p", "(blank)", "(blank)"]);
  expect([...rowsUnder(named, 1)]).toEqual([0, 2, 3]);
});

test("a mean is a mean of means, and a group of blanks is missing", () => {
  expect([...rolled(named, [1, 10, 2, 3, NaN], "mean").values]).toEqual([6, 2, 1, 2, 3, 10, 10, NaN, NaN]);
  expect(rolled(named, [1, 10, 2, 3, NaN], "sum").values[7]).toBeNaN();
});

test("a blank takes its weight with it, and a leaf with no weight keeps its value", () => {
  const { values } = rolled(named, [110, 100, NaN, 500, 7], "weighted", [1, 2, 1, NaN, 0]);
  expect([...values]).toEqual([310 / 3, 110, 110, NaN, 500, 100, 100, NaN, 7]);
});

test("without names, the innermost groups are rolled up from their rows", () => {
  const shape = groupRows(5, [groups], null, null);
  expect([...rolled(shape, [1, 10, 2, 6, 4], "weighted", [2, 1, 1, 1, 1]).values]).toEqual([2.5, 10, 4]);
});

test("a parent rolls up from an override, and the computed value is kept", () => {
  const { values, computed } = rolled(named, [1, 10, 2, 3, 4], "sum", null, new Map([[1, 100]]));
  expect([values[0], values[1], values[2], computed.get(1)]).toEqual([114, 100, 1, 6]);
});

test("an overridden group stands in for its rows, with their whole weight", () => {
  const { values } = rolled(named, [110, 100, NaN, 500, 7], "weighted", [1, 2, 1, NaN, 0], new Map([[1, 120]]));
  expect(values[0]).toBe(110);
});

test("a pair whose weights cancel has no mean, and still counts in its parent's", () => {
  const shape = groupRows(4, [["pair", "pair", "pair", "core"]], null, "All");
  const weights = [1100.1, 2200.2, -3300.3, 1000];
  expect(rolled(shape, weights, "sum").values[1]).toBe(0);
  const [all, pair] = rolled(shape, [5, 6, 2, 3], "weighted", weights).values;
  expect(pair).toBeNaN();
  expect(all).toBeCloseTo(15.1011, 12);
});

test("sums and weighted means are the same under every grouping", () => {
  const cents = fc.option(fc.oneof(fc.constantFrom(-30, 10, 20), fc.integer({ min: -1e9, max: 1e9 })), { nil: NaN });
  const row = fc.record({
    labels: fc.array(fc.constantFrom("a", "a/b", ""), { minLength: 3, maxLength: 3 }),
    x: cents,
    w: cents,
  });
  // Whole numbers give the exact answer, with no rounding of its own.
  const sumOf = (rows, term) => Number(rows.reduce((sum, one) => sum + term(one), 0n));
  fc.assert(
    fc.property(
      fc.array(row, { minLength: 1 }),
      fc.shuffledSubarray([0, 1, 2]),
      fc.boolean(),
      (rows, order, withNames) => {
        const levels = order.map((level) => rows.map(({ labels }) => labels[level]));
        const shape = groupRows(rows.length, levels, withNames ? rows.map(() => "row") : null, "All");
        const [values, weights] = ["x", "w"].map((key) => rows.map((one) => one[key] / 100));
        const [sums, means] = [rolled(shape, values, "sum"), rolled(shape, values, "weighted", weights)];
        for (let at = 0; at < shape.tree.size; at++) {
          if (withNames && shape.tree.end[at] === at + 1) continue;
          const valued = Array.from(rowsUnder(shape, at), (i) => rows[i]).filter(({ x }) => !Number.isNaN(x));
          const both = valued.filter(({ w }) => !Number.isNaN(w));
          const weight = sumOf(both, ({ w }) => BigInt(w));
          if (valued.length === 0) expect(sums.values[at]).toBeNaN();
          else expect(sums.values[at]).toBeCloseTo(sumOf(valued, ({ x }) => BigInt(x)) / 100, 6);
          const mean = sumOf(both, ({ x, w }) => BigInt(x) * BigInt(w)) / weight / 100;
          if (weight === 0) expect(means.values[at]).toBeNaN();
          else expect(Math.abs(means.values[at] - mean)).toBeLessThanOrEqual(1e-6 * Math.max(1, Math.abs(mean)));
        }
      },
    ),
  );
});
