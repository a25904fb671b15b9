import { expect, test } from "vitest";
import { calculate } from "../../../src-main/project/indexes/calculation";
import { proposalsOf } from "../../../src-main/project/indexes/proposals";
import { priceRulesInWords } from "../../../src-main/project/prices/words";
import { idOf, queryOf } from "../../documents";
import { effectsOf, importer } from "../importing/importer";

const TREE = "code,parent,weight\nT,,\nA,T,1\nB,T,9\n";
const HEAD = "period,code,product,price\n";

/** From a line of prices by month for each code and product. */
const file = (lines: Record<string, (number | string | null)[]>, from = 1) =>
  HEAD +
  Object.entries(lines)
    .flatMap(([name, prices]) =>
      prices.flatMap((price, t) => (price === null ? [] : `2024-0${from + t},${name},${price}\n`)),
    )
    .join("");

async function scene(prices: string, fixed = {}) {
  const made = importer();
  await made.apply({ "tree.csv": TREE, "prices.csv": [prices, { fixed }] });
  const { ask, request, workspace } = made;
  const node = idOf(workspace.document, "A");
  const query = queryOf({ name: "quotes", node });
  const rows = async () =>
    (await ask("grid.page", { query, block: { top: 0, bottom: 9, left: 0, right: 9 }, follow: null })).rows;
  const row = async (name: string) => (await rows()).find(({ code }) => code === name);
  async function confirmed(name: string, params: object, reason = "") {
    expect(await request(name, params)).toMatchObject({ outcome: "refused", revisions: expect.anything() });
    await ask("project.confirm", { reason });
  }
  return {
    ...made,
    node,
    row,
    confirmed,
    type: async (name: string, period: string, text: string, reason?: string) =>
      confirmed("grid.edit", { query, nodes: [(await row(name)).id], column: `period:${period}`, text }, reason),
    levels: () => {
      const { periods, level } = calculate(workspace.document);
      return periods.map((_, t) => Number(level(1, t).toFixed(6)));
    },
    explain: (period: string) => ask("indexes.explain", { view: { name: "indexes" }, node, period }),
  };
}

test("a price is corrected in one step with its reason, and the source keeps its own", async () => {
  const { ask, workspace, type, row, levels } = await scene(file({ "A,tea": [2, 20.4, 2.08] }));
  const { sources } = workspace.document;
  await type("tea", "2024-02", "2.04", "Slipped point");
  expect(levels()).toEqual([100, 102, 104]);
  expect((await row("tea")).cells["period:2024-02"]).toMatchObject({
    text: "2.04",
    marks: ["edited"],
    tip: expect.stringContaining("20.4"),
  });
  expect(workspace.store.project.history.at(-1)).toMatchObject({
    reason: "Slipped point",
    fields: [{ before: "20.4", after: "2.04" }],
  });
  expect(workspace.document.sources).toBe(sources);
  expect(priceRulesInWords(workspace.document)).toEqual([["Edits of prices", "Corrections: 1. Replacements: 0."]]);
  await ask("project.undo");
  expect(levels()).toEqual([100, 1020, 104]);
});

test("a blank is filled, where a price that is left out is not", async () => {
  const { ask, node, type, row, confirmed, levels } = await scene(file({ "A,tea": [1, 9, 4], "A,jam": [1, 1, 1] }));
  await ask("indexes.setMethod", { priceFill: "carry-forward", absent: "missing" });
  await type("tea", "2024-02", "");
  expect(levels()).toEqual([100, 100, 200]);
  const cell = { node, rows: [(await row("tea")).id], periods: ["2024-02"] };
  await confirmed("prices.mark", { ...cell, as: "left-out" });
  expect(levels()).toEqual([100, 100, 100]);
  await confirmed("prices.mark", { ...cell, as: "imported" });
  expect(levels()).toEqual([100, 300, 200]);
});

test("a correction follows its leaf's new code, and gives way to a revised price", async () => {
  const { ask, node, apply, type, levels } = await scene(file({ "A,tea": [2, 20.4] }));
  await type("tea", "2024-02", "2.04");
  await ask("grid.edit", {
    query: queryOf({ name: "classification", weightSet: null }),
    nodes: [node],
    column: "code",
    text: "Z",
  });
  expect(levels()).toEqual([100, 102]);
  await apply({ "again.csv": file({ "Z,tea": [2.06] }, 2) });
  expect(levels()).toEqual([100, 103]);
  expect(JSON.stringify(await ask("classification.problems", { weightSet: null, most: 9 }))).toContain(
    "no longer apply",
  );
});

test("a tenfold price is unusual in the smallest sample, is listed once, and ranks by its effect", async () => {
  const { ask, row } = await scene(file({ "A,tea": [2, 40, 2], "B,coal": [5, 50, 50] }));
  expect(await ask("indexes.checkMovements")).toMatchObject({
    count: 2,
    largest: [{ product: "coal" }, { product: "tea", period: "2024-02", row: (await row("tea")).id }],
  });
});

test("a corrected index says what it does to later levels, which can be kept", async () => {
  const { ask, node, levels } = await scene(file({ "A,tea": [2, 20.4, 2.08, 2.1] }));
  await ask("grid.edit", { query: queryOf({ name: "indexes" }), nodes: [node], column: "period:2024-02", text: "102" });
  expect(await ask("indexes.laterEffect")).toMatchObject({
    period: "2024-03",
    count: 2,
    before: expect.closeTo(104),
    after: expect.closeTo(10.4),
  });
  await ask("indexes.keepLaterLevels");
  expect([levels(), await ask("indexes.laterEffect")]).toEqual([[100, 102, 104, 105], null]);
});

test("next month's preview names the products that come and go, and the likely pair can be tied", async () => {
  const { ask, plan, apply, confirmed, levels, explain } = await scene(
    file({ "A,Rye loaf": [10], "A,Jam": [3], "A,Tea": [1], "B,Coal": [1] }),
  );
  const next = { "next.csv": file({ "A,Rye loaf 800g": [18], "B,Coal": [1], "B,Tea": [1], "A,Honey": [9] }, 2) };
  expect(effectsOf(await plan(next))).toEqual(
    expect.arrayContaining([
      "unmatched: 2 products leave the sample",
      "added: 2 products enter the sample",
      "changed: 1 product changes leaf",
      "changed: 1 likely replacement, to tie under Check",
    ]),
  );
  await apply(next);
  const likely = (await ask("prices.checkSample")).entered.filter((product) => product.likely);
  expect(likely).toMatchObject([{ name: "Rye loaf 800g", candidates: [{ name: "Rye loaf" }, { name: "Jam" }] }]);
  const { quote } = likely[0];
  await expect(ask("prices.tie", { quote, to: { replaces: "Rye loaf", adjustment: -10 } })).rejects.toThrow(
    "leaves nothing",
  );
  await confirmed("prices.tie", { quote, to: { replaces: "Rye loaf", adjustment: 5 } });
  expect(levels()).toEqual([100, 120]);
  expect((await explain("2024-02")).products[1]).toMatchObject({
    previous: 15,
    note: expect.stringContaining("Replaces Rye loaf"),
  });
  await confirmed("prices.tie", { quote, to: { replaces: "Rye loaf", adjustment: null } });
  expect(levels()).toEqual([100, 100]);
});

test.each([
  { elementary: "geks-jevons", window: 3 },
  { elementary: "geks-jevons", window: 3, splice: "half" },
  { elementary: "carli", compare: "link" },
])("the explanation ends in the cell's value under %o", async (settings) => {
  const { ask, explain, levels } = await scene(file({ "A,tea": [2, 3, 2.5, 4, 3], "A,jam": [1, null, 1.2, 1.1, 2] }));
  await ask("indexes.setMethod", settings);
  for (const [t, level] of levels().entries()) {
    const { steps } = await explain(`2024-0${t + 1}`);
    expect(steps.some(({ label }) => /^(?:GEKS|Carli)/.test(label))).toBe(true);
    expect(steps.at(-1).result).toBeCloseTo(level, 5);
  }
});

test("the explanation shows unit values and base prices", async () => {
  const pooled = await scene("period,code,product,price,quantity\n2024-01,A,tea,2,1\n2024-01,A,tea,4,3\n", {
    unitValues: true,
  });
  expect((await pooled.explain("2024-01")).products).toMatchObject([
    { price: 3.5, note: "Unit value of 2 rows: 14 / 4." },
  ]);
  const based = await scene("period,code,price,base_price\n2024-02,A,3,2\n2024-02,A,6,4\n");
  expect(await based.explain("2024-02")).toMatchObject({
    steps: [{ label: expect.stringContaining("base prices"), result: expect.closeTo(150) }],
    products: [{ previous: 2 }, { previous: 4 }],
  });
});

test("a price is not edited under an index that is corrected by hand", async () => {
  const { ask, request, node, row } = await scene(file({ "A,tea": [2, 20.4, 2.08] }));
  const view = queryOf({ name: "indexes" });
  await ask("grid.edit", { query: view, nodes: [node], column: "period:2024-03", text: "104.5" });
  const edit = { query: queryOf({ name: "quotes", node }), nodes: [(await row("tea")).id], text: "2.04" };
  expect(await request("grid.edit", { ...edit, column: "period:2024-02" })).toMatchObject({
    outcome: "refused",
    problems: [{ message: expect.stringContaining("2024-03 is corrected by hand") }],
  });
});

test("a good price that follows one that is left out is not lost in silence", async () => {
  const { ask, node, row, confirmed, workspace } = await scene(
    file({ "A,flat": [500, 5500, 605], "A,shed": [1, 1, 1] }),
  );
  await ask("indexes.setMethod", { priceFill: "carry-forward", absent: "missing" });
  await confirmed("prices.mark", { node, rows: [(await row("flat")).id], periods: ["2024-02"], as: "left-out" });
  expect(proposalsOf(workspace.document).map(({ message }) => message)).toContainEqual(
    expect.stringMatching(/change in between is lost: flat/),
  );
});
