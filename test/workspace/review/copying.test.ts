import { expect, test } from "vitest";
import { calculate } from "../../../src-main/project/indexes/calculation";
import { weightComparisonOf } from "../../../src-main/project/review/comparison";
import { importer } from "../importing/importer";

const FILES = {
  "tree.csv": "code,parent,weight\nT,,\nA,T,50\nB,T,50\n",
  "indexes.csv": "code,2024-01,2024-02,2024-03,2024-04\nA,100,200,300,600\nB,100,100,100,100\n",
};

/** One basket whose weights are valued in February, when A has doubled. */
async function scene() {
  const made = importer();
  const { ask, workspace } = made;
  await made.apply(FILES);
  await ask("review.setReference", { weightSet: 0, reference: "2024-02" });
  const bulk = (action, weightSet = 0) => ({ view: { name: "review", weightSet }, action, decimalMark: "." });
  return {
    ...made,
    preview: (action) => ask("review.preview", bulk(action)),
    act: (action, weightSet?) => ask("review.apply", { ...bulk(action, weightSet), reason: "" }),
    references: () => workspace.document.weightSets.map(({ reference }) => reference),
    levels: () => [1, 2, 3].map((t) => Number(calculate(workspace.document).level(0, t).toFixed(9))),
  };
}

const LEVELS = [100, 125, 200];
const UPDATE = { kind: "priceUpdate", reference: "2024-02", period: "2024-03", keepTotal: true };

test("a scenario that is adopted brings its reference period, so its prices are not counted twice", async () => {
  const { ask, act, levels, references, workspace } = await scene();
  await ask("indexes.setMethod", { reference: "2024-02" });
  const from = await ask("review.duplicateSet", { weightSet: 0 });
  await act(UPDATE, from);
  await act({ kind: "copy", from });
  expect(levels()).toEqual(LEVELS);
  expect(references()).toEqual(["2024-03", "2024-03"]);
  expect(workspace.store.project.history.at(-1).fields).toMatchObject([{ before: "2024-02", after: "2024-03" }]);
});

test("price-updated weights give the index that the imported ones gave at their own prices", async () => {
  const { ask, act, workspace } = await scene();
  await ask("indexes.setMethod", { reference: "2024-02" });
  await act(UPDATE);
  const comparison = weightComparisonOf(workspace.document, { weightSet: 0, against: "imported" });
  const { before, after } = comparison.effects();
  expect(comparison.counterpart.reference).toBe("2024-02");
  expect([before, after]).toEqual([expect.closeTo(200), expect.closeTo(200)]);
});

test("the preview tells of a reference period that changes alone", async () => {
  const { ask, preview } = await scene();
  const from = await ask("review.duplicateSet", { weightSet: 0 });
  await ask("review.setReference", { weightSet: from, reference: "" });
  expect(await preview({ kind: "copy", from })).toMatchObject({
    changed: 0,
    reference: { before: "2024-02", after: "their link" },
    index: { before: "200.000", after: "350.000" },
  });
});

test("the imported weights come back at the prices that they had", async () => {
  const { act, levels } = await scene();
  await act(UPDATE);
  await act({ ...UPDATE, reference: "2024-03", period: "2024-04" });
  await act({ kind: "copy", from: "imported" });
  expect(levels()).toEqual(LEVELS);
});

test.each([
  [null, "2024-02"],
  ["2024-02", "2024-02"],
  ["2024-03", "2024-03"],
])("a next basket of the same weights, updated to %s, moves no figure", async (updateTo, reference) => {
  const { ask, levels, references } = await scene();
  const plan = { into: { start: "2024-04" }, from: { kind: "last", updateTo }, decimalMark: "." };
  await ask("baskets.apply", { plan, reason: "" });
  expect(levels()).toEqual(LEVELS);
  expect(references()).toEqual(["2024-02", reference]);
});

test("weights that are carried across a correspondence keep their reference period", async () => {
  const { ask, itemsOf, references } = await scene();
  const [{ file }] = itemsOf({ "links.csv": "old code,new code,share\nA,A,1\nB,B,1\n" });
  const carrying = { correspondence: file, from: { weightSet: 0 }, keepUnlisted: false };
  await ask("classification.carry", { carrying, into: null });
  expect(references()).toEqual(["2024-02", "2024-02"]);
});
