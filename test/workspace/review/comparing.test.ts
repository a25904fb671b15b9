import fc from "fast-check";
import { expect, test } from "vitest";
import { childrenOf, isLeaf, leavesOf } from "../../../src-main/engine/hierarchy";
import { withSource } from "../../../src-main/project/assemble";
import { reviewChart } from "../../../src-main/project/review/chart";
import { weightComparisonOf } from "../../../src-main/project/review/comparison";
import { treeOf } from "../../../src-main/project/tree";
import { reviewSheet } from "../../../src-main/sheets/review/sheet";
import { arbitraryRows, documentOf } from "../../documents";
import { scene } from "./scene";
import { twoYears } from "./two-years";

test("each row is compared with last year's", () => {
  const { column } = scene();
  expect(column("old")).toEqual([40, 40, 20, NaN]);
  expect(column("change")).toEqual([-10, 10, -20, 20]);
  expect(column("percent")).toEqual([-0.25, 0.25, -1, NaN]);
  expect(column("points")).toEqual([-10, 10, -20, 20]);
  expect(column("movement")).toEqual(["", "", "dropped", "new"]);
  expect(column("shareOfParent")).toEqual([0.375, 0.625, NaN, 1]);
  expect(column("updated").slice(0, 3)).toEqual([50, 40, 20].map((weight) => expect.closeTo(weight / 1.1, 8)));
});

test("effect and influence are in points of the chained index", async () => {
  // The link is 110. With the old weights 2025 is 1.10 times that, and with the new 1.07 times.
  const { column, ask, viewOf, id } = scene();
  expect(column("effect")).toEqual([-1.1, -1.1, 0, -1.1]);
  expect(column("influence")).toEqual([0.0429, -0.0385, 0, -0.0044]);
  const { index } = await ask("review.overview", { view: viewOf() });
  expect(index).toMatchObject({ period: "2025", before: expect.closeTo(121, 9), after: expect.closeTo(117.7, 9) });
  // Food's link is 112.5, and it goes from 1.10 to 1.075 times that.
  expect(column("effect", { index: id("F") }, ["F", "rail"])).toEqual([-2.8125, NaN]);
});

test("changes can be measured at the same total, or from the price-updated weights", async () => {
  const { column, bulk } = scene();
  await bulk({ kind: "normalise", total: "1100" });
  expect(column("change", { basis: "scaled" })).toEqual([-110, 110, -220, 220]);
  expect(column("change", { basis: "updated" })).toEqual([-170, 150, -200, 220]);
});

test("without index data the weights are still compared and queued", async () => {
  const { column, shown, ask, viewOf } = scene(twoYears({ indexes: false }));
  expect(column("change")).toEqual([-10, 10, -20, 20]);
  expect(await shown({ queue: "influence" })).toEqual(["bus", "rail", "bread", "meat"]);
  expect(await ask("review.overview", { view: viewOf() })).toMatchObject({ index: null, noIndex: null, leaves: 4 });
});

test("a scenario, or a basket beyond the data, is tried in the place of a basket", async () => {
  const { ask, viewOf, column } = scene();
  const weightSet = await ask("review.duplicateSet", { weightSet: 1 });
  const view = viewOf({ weightSet });
  await ask("review.apply", { view, action: { kind: "copy", from: 0 }, decimalMark: ".", reason: "" });
  const tried = { against: 1, index: { inPlaceOf: "2025", change: expect.closeTo(3.3, 9) } };
  expect(await ask("review.overview", { view })).toMatchObject(tried);
  await ask("review.makeBasket", { weightSet, start: "2026" });
  expect(await ask("review.overview", { view })).toMatchObject(tried);
  expect(column("effect", { weightSet }, ["T"])).toEqual([3.3]);
});

test("with two baskets a year, the comparison is with the same one a year before", () => {
  const document = twoYears({ indexes: false });
  const starts = ["2023-01", "2023-02", "2024-01", "2024-02"];
  const weightSets = starts.map((start, id) => ({ ...document.weightSets[0], id, name: start, start }));
  const against = (weightSet) => weightComparisonOf({ ...document, weightSets }, { weightSet }).counterpart.name;
  expect([3, 2, 1, 0].map(against)).toEqual(["2023-02", "2023-01", "2023-01", "As imported"]);
});

test("the queue orders the leaves, and filters by status and thresholds", async () => {
  const { shown, mark } = scene();
  expect(await shown({ queue: "influence" })).toEqual(["bread", "meat", "rail", "bus"]);
  expect(await shown({ queue: "percent", thresholds: { percent: 25, share: 25 } })).toEqual(["bread", "meat"]);
  await mark("bread", "approved");
  await mark("rail", "flagged");
  expect(await shown({ queue: "influence", statuses: ["unreviewed"] })).toEqual(["meat", "bus"]);
  expect(await shown({ statuses: ["flagged"] })).toEqual(["T", "V", "rail"]);
});

test("an edit does not move its row in the queue until it is ranked again", async () => {
  const { shown, type } = scene();
  await shown({ queue: "share", ranking: 1 });
  await type("rail", "500");
  expect(await shown({ queue: "share", ranking: 1 })).toEqual(["meat", "bread", "rail", "bus"]);
  expect(await shown({ queue: "share", ranking: 2 })).toEqual(["rail", "meat", "bread", "bus"]);
});

test("effects add up to the change in the index, at every level and in the bars", () => {
  const factors = fc.array(fc.integer({ min: 50, max: 200 }), { minLength: 100, maxLength: 100 });
  fc.assert(
    fc.property(arbitraryRows, factors, fc.boolean(), (rows, drawn, chained) => {
      const base = documentOf(rows);
      const tree = treeOf(base);
      const codes = leavesOf(tree, -1).map((at) => tree.codes[at]);
      const [old] = base.weightSets;
      const weights = old.weights.map((weight, node) => (weight * drawn[75 + node]) / 100);
      const weightSets = [
        { ...old, start: chained ? "2024" : null },
        { ...old, id: 1, weights, basket: chained, start: chained ? "2025" : null },
      ];
      const document = withSource({ ...base, weightSets }, "Indexes", {
        kind: "fixed-base",
        codes,
        periods: ["2023", "2024", "2025"],
        values: Float64Array.from(drawn.slice(0, 3 * codes.length)),
        scale: 100,
      });
      const comparison = weightComparisonOf(document, { weightSet: 1 });
      const { change } = comparison.indexChange();
      const sum = (figures) => figures.reduce((total, figure) => total + figure, 0);
      const effects = (positions) => sum(positions.map((at) => comparison.effect(at)));
      expect(effects(leavesOf(tree, -1))).toBeCloseTo(change, 9);
      for (let at = 0; at < tree.size; at++) {
        if (!isLeaf(tree, at)) expect(effects(childrenOf(tree, at))).toBeCloseTo(comparison.effect(at), 9);
      }
      expect(sum(reviewChart(comparison, 3).effects.map(({ effect }) => effect))).toBeCloseTo(change, 9);
    }),
  );
});

test("what a geometric mean leaves unexplained is a line of its own", () => {
  const document = twoYears();
  const method = { ...document.method, settings: { ...document.method.settings, order: 0 } };
  const comparison = weightComparisonOf({ ...document, method }, { weightSet: 1 });
  const { effects } = reviewChart(comparison, 5);
  expect(effects.at(-1).name).toBe("Remainder");
  expect(effects.reduce((sum, { effect }) => sum + effect, 0)).toBeCloseTo(comparison.indexChange().change, 9);
});

test.each([
  ["scaled", ["old"], ["2024, scaled"]],
  ["scaled", ["updated"], ["Updated", "2024, scaled"]],
  ["updated", ["updated"], ["2024, updated"]],
  ["updated", ["old"], ["2024", "2024, updated"]],
])("on the %s basis, with the columns %j, every row subtracts", async (basis, old, headers) => {
  const { bulk, workspace, viewOf } = scene();
  await bulk({ kind: "normalise", total: "1100" });
  const { tree, columns } = reviewSheet(workspace.document, viewOf({ basis, columns: [...old, "change"] }));
  expect(columns.slice(1, -2).map(({ header }) => header)).toEqual(headers);
  const [from, weight, change] = columns.slice(-3);
  for (let at = 0; at < tree.size; at++)
    expect((weight.value(at) || 0) - (from.value(at) || 0)).toBeCloseTo(change.value(at), 9);
});

test("a view that names no columns, as on the command line, has the old weights at their own total", async () => {
  const { bulk, workspace, viewOf } = scene();
  await bulk({ kind: "normalise", total: "1100" });
  const old = (basis) => reviewSheet(workspace.document, viewOf({ basis })).columns[1];
  expect(["scaled", "updated"].map((basis) => [old(basis).header, old(basis).value(0)])).toEqual([
    ["2024", 100],
    ["Updated", expect.closeTo(100, 9)],
  ]);
});

test("a price update is suggested up to the set's link, and from no period that it does not state", async () => {
  const { ask, viewOf } = scene();
  const suggested = async (weightSet) => (await ask("review.overview", { view: viewOf({ weightSet }) })).priceUpdate;
  expect(await suggested(1)).toEqual({ reference: "", period: "2024" });
  const next = await ask("review.duplicateSet", { weightSet: 1 });
  await ask("review.makeBasket", { weightSet: next, start: "2026" });
  expect(await suggested(next)).toEqual({ reference: "2024", period: "2025" });
  await ask("review.setReference", { weightSet: 1, reference: "2023" });
  expect(await suggested(1)).toEqual({ reference: "2023", period: "2024" });
});
