import fc from "fast-check";
import { expect, test } from "vitest";
import { pricesSample } from "../../../app/samples/prices";
import { compositionOf } from "../../../src-main/workspace/charts/composition";
import { arbitraryRows, documentOf, idOf, queryOf, workspaceWith } from "../../documents";
import { tableOf } from "./flat-table";

const QUERY = { tree: "classification", weightSet: null, node: null, size: null, change: null, levels: 3 };
const chartOf = (document, query = {}) => compositionOf(document, { ...QUERY, ...query });
const partsIn = (part) => part.children.flatMap((child) => [child, ...partsIn(child)]);
const areasOf = (part) => Object.fromEntries(part.children.map(({ name, area }) => [name, Number(area.toFixed(6))]));

test("a parent of 0.3 with children 0.1 and 0.2 draws", () => {
  const { whole, explanation } = chartOf(
    documentOf([
      ["T", "", 0.3],
      ["a", "T", 0.1],
      ["b", "T", 0.2],
    ]),
  );
  expect(areasOf(whole)).toEqual({ b: 0.666667, a: 0.333333 });
  expect(explanation).toBeNull();
});

test("Other under Food and under Travel are two parts", () => {
  const { whole } = chartOf(
    tableOf([
      ["Food", "Other", 3],
      ["Travel", "Other", 1],
    ]),
    { tree: "table" },
  );
  const others = partsIn(whole).filter(({ name }) => name === "Other");
  expect(others.map(({ area }) => area)).toEqual([0.75, 0.25]);
  expect(others[0].id).not.toBe(others[1].id);
});

test("every group's area is shared out among its children", () => {
  fc.assert(
    fc.property(arbitraryRows, (rows) => {
      const { whole } = chartOf(documentOf(rows));
      for (const part of [whole, ...partsIn(whole)]) {
        expect(part.area).toBeCloseTo(part.size / whole.size, 9);
        if (part.children.length > 0)
          expect(part.children.reduce((sum, { area }) => sum + area, 0)).toBeCloseTo(part.area, 9);
      }
    }),
  );
});

test("a group is charted itself, and a leaf among its siblings", () => {
  const document = documentOf([["A"], ["A1", "A"], ["x", "A1", 1], ["y", "A1", 3], ["B", "", 4]]);
  const pathTo = (code) => chartOf(document, { node: idOf(document, code) }).path.map(({ name }) => name);
  expect([pathTo("A1"), pathTo("x"), pathTo("B")]).toEqual([["A", "A1"], ["A", "A1"], []]);
  expect(chartOf(document, { node: 999 })).toMatchObject({ severalRoots: true, whole: { name: "All", size: 8 } });
});

test("negative rows are named and left out, and their group keeps its net figure", () => {
  const rows = [
    ["Shares", "Long", 30],
    ["Shares", "Short", -40],
    ["Cash", "Bank", 10],
  ];
  const { whole, explanation } = chartOf(tableOf(rows), { tree: "table" });
  expect(areasOf(whole)).toEqual({ Shares: 0.75, Cash: 0.25 });
  expect(whole.children[0].size).toBe(-10);
  expect(explanation).toContain("Value is negative for Short.");
});

test("a column that is negative throughout is drawn without its sign, and one of zeros says why it is not", () => {
  const costs = chartOf(
    tableOf([
      ["A", "x", -1],
      ["B", "y", -3],
    ]),
    { tree: "table" },
  );
  expect(areasOf(costs.whole)).toEqual({ B: 0.75, A: 0.25 });
  expect(costs.explanation).toContain("without its sign");
  expect(chartOf(tableOf([["A", "x", 0]]), { tree: "table" }).explanation).toContain("no area to draw");
});

test("a group that was typed over takes the room of that figure", async () => {
  const { ask } = workspaceWith(
    tableOf([
      ["A", "x", 1],
      ["A", "y", 3],
      ["B", "z", 2],
    ]),
  );
  const { whole, size } = await ask("charts.composition", { ...QUERY, tree: "table" });
  await ask("grid.edit", {
    query: queryOf({ name: "table" }),
    nodes: [whole.children[0].id],
    column: size.key,
    text: "8",
  });
  const typed = (await ask("charts.composition", { ...QUERY, tree: "table" })).whole;
  expect([areasOf(typed), areasOf(typed.children[0])]).toEqual([
    { A: 0.8, B: 0.2 },
    { y: 0.6, x: 0.2 },
  ]);
});

test("a very wide or very deep tree gives few parts", () => {
  const wide = chartOf(documentOf([["T"], ...Array.from({ length: 20_000 }, (_, i) => [`L${i}`, "T", 1])])).whole;
  expect(wide.children).toHaveLength(201);
  expect(wide.children.at(-1)).toMatchObject({ id: null, name: "19,800 others", size: 19_800 });
  const deep = chartOf(documentOf(Array.from({ length: 10_000 }, (_, i) => [`N${i}`, `N${i - 1}`, 1]))).whole;
  expect(partsIn(deep).map(({ name }) => name)).toEqual(["N1", "N2", "N3"]);
});

test("the colour is the latest rate, or the change of share against another set", () => {
  const document = pricesSample();
  const { codes, periods, values } = document.sources[0].data;
  const leaf = chartOf(document, { change: "rate year", node: idOf(document, codes[0]) });
  const changeOf = ({ whole }) => whole.children.find(({ id }) => id === idOf(document, codes[0])).change;
  expect(changeOf(leaf)).toBeCloseTo(100 * (values[periods.length - 1] / values[periods.length - 13] - 1), 9);
  const [first, , last] = document.weightSets.map(({ weights }) => weights[idOf(document, codes[0])]);
  const shares = chartOf(document, { change: "share 0", node: idOf(document, codes[0]) });
  expect(changeOf(shares)).toBeCloseTo(100 * (last / first - 1), 9);
});
