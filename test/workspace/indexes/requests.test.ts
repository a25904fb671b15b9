import { describe, expect, test } from "vitest";
import { calculate } from "../../../src-main/project/indexes/calculation";
import { comparisonOfSpecial } from "../../../src-main/project/indexes/published";
import { specialFigures } from "../../../src-main/project/indexes/specials";
import { methodSchema } from "../../../src-main/project/indexes/schema";
import { documentOf, idOf, queryOf, workspaceWith } from "../../documents";
import { quarters, withBaskets, withIndexes, withPrices, withSettings } from "../../project/indexes/scenes";

const TREE = documentOf([
  ["T", ""],
  ["G", "T"],
  ["A", "G", 1],
  ["B", "G", 1],
  ["C", "T", 2],
]);
const SERIES = { A: [100, 110, 121, 125], B: [100, 120, NaN, 130], C: [100, 100, 105, 106] };
const FIXED = withIndexes(TREE, quarters(4), SERIES);
const FIRST_PERIOD = 3;

function scene(document, options = {}) {
  const { ask, workspace } = workspaceWith(document);
  const query = queryOf({ name: "indexes", ...options });
  async function cells(code) {
    const { rows } = await ask("grid.page", { query, block: { top: 0, bottom: 20, left: 0, right: 20 }, follow: null });
    return Object.values(rows.find((row) => row.code === code).cells).slice(FIRST_PERIOD);
  }
  return {
    ask,
    workspace,
    query,
    cells,
    texts: async (code) => (await cells(code)).map(({ text }) => text),
    type: (code, column, text) => ask("grid.edit", { query, nodes: [idOf(document, code)], column, text }),
  };
}

describe("a correction", () => {
  test("is marked, recorded, moves the headline, and leaves the source as it was", async () => {
    const { ask, workspace, cells, type } = scene(FIXED);
    await ask("project.summary");
    await type("C", "period:2020-Q4", "108");
    expect((await cells("C"))[3]).toMatchObject({
      text: "108.00",
      marks: ["edited"],
      tip: "Corrected. The source gives 106.",
    });
    expect(workspace.store.project.history[0].fields).toEqual([
      { node: idOf(FIXED, "C"), field: "Index in 2020-Q4", before: "106", after: "108" },
    ]);
    expect((await ask("project.summary")).headline).toMatchObject({
      before: expect.closeTo(116.75),
      value: expect.closeTo(117.75),
    });
    expect(workspace.document.sources).toBe(FIXED.sources);
    expect(methodSchema.parse(workspace.document.method)).toEqual(workspace.document.method);
    await type("C", "period:2020-Q4", "106");
    expect(workspace.document).toEqual(FIXED);
  });

  test("that is blank makes the value imputed, until it is restored", async () => {
    const { ask, cells, texts, type } = scene(FIXED);
    await type("A", "period:2020-Q2", "");
    expect((await cells("A"))[1]).toMatchObject({
      text: "120.00",
      tip: "Corrected. The source gives 110. Imputed from G",
    });
    await ask("indexes.restore", { cell: { node: idOf(FIXED, "A"), period: "2020-Q2" } });
    expect((await texts("A"))[1]).toBe("110.00");
  });

  const linked = withBaskets(FIXED, [
    ["2020-Q2", { A: 1, B: 1, C: 1 }],
    ["2020-Q3", { A: 2, B: 1, C: 1 }],
  ]);
  const documents = {
    fixed: FIXED,
    linked,
    rebased: withSettings(FIXED, { reference: "2020-Q1" }),
    stepped: withIndexes(TREE, quarters(4), SERIES, "period-on-period"),
  };
  const ways = Object.keys(documents).flatMap((name) =>
    ["fixed-base", "period-on-period", "data"].map((show) => [name, show]),
  );

  test.each(ways)("pasted into %s input in the %s view shows as it was typed", async (name, show) => {
    const { ask, query, texts } = scene(documents[name], { show });
    const block = { top: 3, bottom: 3, left: FIRST_PERIOD + 1, right: FIRST_PERIOD + 1 };
    await ask("grid.paste", { query, block, text: "101\t97.5\t140" });
    expect((await texts("B")).slice(1)).toEqual(["101.00", "97.50", "140.00"]);
  });

  test("is refused for a group, for what is no index, and in the reference period", async () => {
    const { workspace, type } = scene(documents.rebased);
    await expect(type("G", "period:2020-Q2", "100")).rejects.toThrow("cannot be edited");
    await expect(type("A", "period:2020-Q2", "0")).rejects.toThrow('code A: 2020-Q2: "0" is not an index');
    await expect(type("A", "period:2020-Q1", "99")).rejects.toThrow("Choose Leaf data");
    expect(workspace.store.edited).toBe(false);
  });
});

test("a weight typed beside the indexes moves them", async () => {
  const { texts, type } = scene(FIXED, { from: "2020-Q2", until: "2020-Q2", decimals: 1 });
  await type("C", "weight", "8");
  expect(await texts("T")).toEqual(["103.0"]);
});

test("a method that lacks its data is refused, and the last good one stays", async () => {
  const { ask, workspace } = scene(
    withPrices(TREE, [
      ["2020", "A", "tea", 1],
      ["2021", "A", "tea", 2],
    ]),
  );
  await ask("indexes.setMethod", { elementary: "dutot" });
  await expect(ask("indexes.setMethod", { elementary: "fisher" })).rejects.toThrow(
    "prices.csv: The Fisher formula needs quantities",
  );
  await expect(ask("indexes.setMethod", { reference: "2015" })).rejects.toThrow("2015 is not in the data");
  await expect(ask("indexes.setRule", { nodes: [idOf(TREE, "G")], rule: { rule: "supplied" } })).rejects.toThrow(
    "Import that index first",
  );
  expect(workspace.document.method.settings).toMatchObject({ elementary: "dutot", reference: null });
  expect(workspace.store.project.history.map(({ summary }) => summary)).toEqual([
    "Set the elementary formula to Dutot",
  ]);
});

test("a special aggregate counts each leaf once, imputed on the whole tree", async () => {
  const { ask, texts } = scene(FIXED);
  const nodes = ["B", "C", "B"].map((code) => idOf(FIXED, code));
  await ask("indexes.saveSpecial", { name: "Some", mode: "include", nodes });
  expect(await texts("Special")).toEqual(["100.00", "106.67", "110.33", "114.00"]);
  await expect(ask("indexes.saveSpecial", { name: "Some", mode: "exclude", nodes })).rejects.toThrow("already");
  await expect(ask("indexes.saveSpecial", { name: "None", mode: "exclude", nodes: [0] })).rejects.toThrow("no leaf");
  await ask("indexes.removeSpecial", { id: 0 });
  expect((await ask("indexes.overview")).specials).toEqual([]);
});

test("published figures are compared on our reference, largest difference first", async () => {
  const published = withIndexes(FIXED, quarters(2), { T: [50, 53.76], G: [200, 231] }, "fixed-base", "published.csv");
  const { ask } = scene(withSettings(published, { reference: "2020-Q1" }));
  expect(await ask("indexes.checkPublished")).toMatchObject({
    nodesBeyond: 1,
    largest: [
      { node: { code: "G" }, period: "2020-Q2", difference: expect.closeTo(-0.5), beyond: 1 },
      { node: { code: "T" }, difference: expect.closeTo(-0.02), beyond: 0 },
    ],
  });
  await ask("indexes.setChecks", { tolerance: 0.01 });
  expect((await ask("indexes.checkPublished")).nodesBeyond).toBe(2);
  await ask("indexes.removeSource", { id: 1 });
  expect((await ask("indexes.overview")).hasPublished).toBe(false);
});

test("a price that jumps is unusual, until the threshold is raised", async () => {
  const quotes = quarters(12).map((period, t) => [period, "A", "tea", (t === 11 ? 2 : 1) * (100 + t + (t % 3) / 2)]);
  const { ask } = scene(withPrices(TREE, quotes));
  const { count, largest } = await ask("indexes.checkMovements");
  expect(largest[0]).toMatchObject({ node: { code: "A" }, product: "tea", period: "2022-Q4" });
  await ask("indexes.setChecks", { threshold: 2 * largest[0].score });
  expect([count > 0, (await ask("indexes.checkMovements")).count]).toEqual([true, 0]);
});

test("a special aggregate is compared with the published series that it is named after", () => {
  const document = withIndexes(FIXED, quarters(2), { X1: [50, 55] }, "fixed-base", "published.csv");
  const whole = calculate(withSettings(document, { reference: "2020-Q1" }));
  const compare = (name) =>
    comparisonOfSpecial(document.sources, whole, specialFigures(whole, { id: 0, name, mode: "exclude", nodes: [] }));
  expect(compare("X1 Core").published[1]).toBeCloseTo(110);
  expect(compare("Core")).toBeNull();
});
