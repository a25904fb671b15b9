import fc from "fast-check";
import { expect, test } from "vitest";
import { groupRows } from "../../../src-main/engine/rollup/group-rows";
import { rollUp, rowsUnder } from "../../../src-main/engine/rollup/roll-up";

function rolled(shape, values, rule, weights?, overrides = new Map()) {
  const summed = weights && rollUp(shape, Float64Array.from(weights), "sum", null, new Map());
  const by = summed ? { byRow: summed.byRow, at: (at) => summed.values[at] } : null;
  return rollUp(shape, Float64Array.from(values), rule, by, overrides);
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
  expect([...values]).toEqual([105, 110, 110, NaN, 500, 100, 100, NaN, 7]);
});

test("without names, the innermost groups are rolled up from their rows", () => {
  const shape = groupRows(5, [groups], null, null);
  expect([...rolled(shape, [1, 10, 2, 6, 4], "weighted", [2, 1, 1, 1, 1]).values]).toEqual([2.5, 10, 4]);
});

test("a parent rolls up from an override, and the computed value is kept", () => {
  const { values, computed } = rolled(named, [1, 10, 2, 3, 4], "sum", null, new Map([[1, 100]]));
  expect([values[0], values[1], values[2], computed.get(1)]).toEqual([114, 100, 1, 6]);
});

test("the total's sum and weighted mean do not depend on the grouping", () => {
  const row = fc.tuple(
    fc.constantFrom("a", "b", "c"),
    fc.constantFrom("a", "a/b", ""),
    fc.integer({ min: -99, max: 99 }),
    fc.integer({ min: 1, max: 9 }),
  );
  fc.assert(
    fc.property(fc.array(row, { minLength: 1 }), fc.boolean(), (rows, withNames) => {
      const [outer, inner, values, weights] = [0, 1, 2, 3].map((i) => rows.map((cells) => cells[i]));
      const shape = groupRows(rows.length, [outer, inner], withNames ? inner : null, "All");
      const sum = (of) => rows.reduce((total, cells) => total + of(cells), 0);
      expect(rolled(shape, values, "sum").values[0]).toBe(sum(([, , x]) => x));
      expect(rolled(shape, values, "weighted", weights).values[0]).toBeCloseTo(
        sum(([, , x, w]) => x * w) / sum(([, , , w]) => w),
        9,
      );
    }),
  );
});
