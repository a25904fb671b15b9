import { expect, test } from "vitest";
import { withSource } from "../../../src-main/project/assemble";
import { contributionBarsOf, linesOf } from "../../../src-main/workspace/charts/trends";
import { documentOf, idOf, workspaceWith } from "../../documents";

const PERIODS = ["2023-12", "2024-01", "2024-12"];

/** `leaves` are [code, weight, its three indexes], all under one total. */
function indexed(leaves, periods = PERIODS) {
  return withSource(documentOf([["T"], ...leaves.map(([code, weight]) => [code, "T", weight])]), "Indexes", {
    kind: "fixed-base",
    codes: leaves.map(([code]) => code),
    periods,
    values: Float64Array.from(leaves.flatMap(([, , indexes]) => indexes)),
    scale: 100,
  });
}

const TWO = [
  ["A", 600, [100, 102, 110]],
  ["B", 400, [100, 101, 105]],
];
const LINES = { node: null, span: null, over: null, chosen: [] };
const figuresOf = ({ whole, traces }) =>
  Object.fromEntries(
    [whole ?? [], traces].flat().map(({ name, values }) => [name, values.map((value) => Number(value.toFixed(6)))]),
  );

test("the lines are a branch and its children, or the chosen rows", () => {
  const document = indexed(TWO);
  expect(figuresOf(linesOf(document, LINES))).toEqual({ T: [100, 101.6, 108], A: [100, 102, 110], B: [100, 101, 105] });
  const chosen = linesOf(document, { ...LINES, span: 2, chosen: [idOf(document, "B"), 999] });
  expect([chosen.periods, figuresOf(chosen)]).toEqual([PERIODS.slice(1), { B: [101, 105] }]);
});

test("a special aggregate is drawn beside the total", async () => {
  const document = indexed(TWO);
  const { ask } = workspaceWith(document);
  await ask("indexes.saveSpecial", { name: "Core", mode: "exclude", nodes: [idOf(document, "A")] });
  expect(figuresOf(await ask("charts.lines", LINES)).Core).toEqual([100, 101, 105]);
});

test("contributions stand under the rate, in the periods that have one", () => {
  const trend = contributionBarsOf(indexed(TWO), { node: null, span: null, over: "year" });
  expect([trend.periods, figuresOf(trend)]).toEqual([["2024-12"], { T: [8], A: [6], B: [2] }]);
});

test("with less than a year of data the change is over a period", () => {
  const trend = contributionBarsOf(indexed(TWO, ["2024-01", "2024-02", "2024-03"]), {
    node: null,
    span: null,
    over: "year",
  });
  expect(trend).toMatchObject({ yearly: false, periods: ["2024-02", "2024-03"], view: { over: "period" } });
});

test("of many children the largest contributions get a bar, and the rest share one", () => {
  const steady = Array.from({ length: 19 }, (_, i) => [`L${i}`, 5, [100, 100, 101]]);
  const document = indexed([...steady, ["Light", 1, [100, 100, 196]]]);
  const figures = figuresOf(contributionBarsOf(document, { node: null, span: null, over: "year" }));
  expect(figures).toMatchObject({ Light: [1], "7 others": [0.364583] });
  expect(linesOf(document, LINES).explanation).toBe("The 14 that weigh most are drawn, and 6 others left out.");
});

test("a project with no indexes says what it needs", () => {
  expect(() => linesOf(documentOf([["T", "", 1]]), LINES)).toThrow(/indexes or prices/i);
});
