import fc from "fast-check";
import { expect, test } from "vitest";
import { weightSetOf } from "../../../src-main/project/baskets";
import { mapAmounts } from "../../../src-main/project/derivation/map-amounts";
import { treeOf, versionOf } from "../../../src-main/project/tree";
import { summedWeights } from "../../../src-main/project/weight-sets";
import { shellWith } from "../../cli/shell";
import { arbitraryRows, documentOf, queryOf } from "../../documents";
import { editorOf, FOOD, withIndexes } from "../classification/editor";

const sum = (numbers) => numbers.reduce((total, number) => total + (number || 0), 0);

test("every amount reaches a leaf or is named as lost", () => {
  const line = fc.record({
    amounts: fc.array(fc.option(fc.integer({ min: 0, max: 9000 }), { nil: NaN }), { minLength: 2, maxLength: 2 }),
    links: fc.array(fc.tuple(fc.nat(), fc.integer({ min: 0, max: 33 })), { maxLength: 3 }),
  });
  fc.assert(
    fc.property(arbitraryRows, fc.array(line, { minLength: 1, maxLength: 12 }), (rows, lines) => {
      const document = documentOf(rows);
      const targets = [...treeOf(document).codes, "unknown", ""];
      const codes = lines.map((_, row) => `S${row}`);
      const years = ["2022", "2023"];
      const links = lines.flatMap((one, row) =>
        one.links.map(([to, share]) => ({ from: codes[row], to: targets[to % targets.length], share: share / 100 })),
      );
      const amounts = Float64Array.from(lines.flatMap((one) => one.amounts));
      const steps = { expenditure: { file: "s", years, codes, amounts }, years, mapping: { file: "m", links } };
      const mapped = mapAmounts(versionOf(document), summedWeights(document, document.weightSets[0]).weights, steps);
      const spent = sum(lines.map((one) => sum(one.amounts) / one.amounts.filter((amount) => amount >= 0).length));
      expect(mapped.total).toBeCloseTo(spent, 7);
      expect(sum(mapped.amounts) + sum(mapped.lost.map(({ amount }) => amount))).toBeCloseTo(spent, 7);
    }),
  );
});

const STEPS = {
  kind: "expenditure",
  years: [],
  mapping: null,
  adjustments: null,
  updateTo: null,
  total: "",
  decimals: null,
  keepManual: true,
};

async function derived() {
  const editor = editorOf(withIndexes(documentOf(FOOD)));
  const derive = (into, text, more = {}) => {
    const from = { ...STEPS, expenditure: { file: editor.file("survey.csv", text) }, ...more };
    return editor.ask("baskets.apply", { plan: { into, from, decimalMark: "." }, reason: "" });
  };
  const weightSet = await derive({ start: "2025-03" }, "code,2024\n1,120\n2.1,30\n2.2,50\n");
  return { ...editor, weightSet, again: (text, more) => derive({ weightSet }, text, more) };
}

test("revised expenditure keeps or drops manual changes, and only changed weights lose their approval", async () => {
  const { ask, id, type, outline, again, weightSet, workspace } = await derived();
  expect(outline()).toBe("T(1(1.1=20 1.2=60 1.3=40) 2(2.1=30 2.2=50))");
  await type("2.1", "weight", "35");
  await ask("review.setStatus", { weightSet, nodes: [id("T")], status: "approved" });
  const revised = "code,2024\n1,120\n2.1,32\n2.2,55\n";
  for (let round = 0; round < 2; round++) await again(revised);
  expect(outline()).toBe("T(1(1.1=20 1.2=60 1.3=40) 2(2.1=35 2.2=55))");
  expect((await ask("review.overview", { view: { name: "review", weightSet } })).approved).toBe(4);
  expect(await ask("baskets.trace", { weightSet, node: id("2.1") })).toMatchObject([
    { name: "2.1, line 3", value: 32 },
    { name: "Manual change", value: 35 },
  ]);
  await again(revised, { keepManual: false });
  expect(weightSetOf(workspace.document, weightSet).weights[id("2.1")]).toBe(32);
});

test("money for the parts of a merged leaf reaches that leaf, and a subtotal is not counted twice", async () => {
  const { run, ids, outline, again } = await derived();
  await run("merge", { nodes: ids("2.1", "2.2"), code: "2.9", label: "" });
  await again("code,2024\n1,120\n2,90\n2.1,40\n2.2,50\n", { keepManual: false });
  expect(outline()).toBe("T(1(1.1=20 1.2=60 1.3=40) 2(2.9=90))");
});

test("last year's weights are price-updated from their own prices, and keep their total", async () => {
  const { ask, outline } = editorOf(
    withIndexes(
      documentOf([
        ["T", ""],
        ["A", "T", 50],
        ["B", "T", 50],
      ]),
    ),
  );
  const plan = { into: { start: "2025-03" }, from: { kind: "last", updateTo: "2025-02" }, decimalMark: "." };
  await ask("baskets.apply", { plan, reason: "" });
  // A stands at 103 and B at 107.
  expect(outline()).toBe("T(A=49.04761905 B=50.95238095)");
  await expect(ask("baskets.preview", plan)).rejects.toThrow("The latest basket starts in 2025-03");
});

test("a bad adjustment, and a year that the file lacks, are refused by name", async () => {
  const { run } = shellWith({
    "t.csv": "code,parent⏎T,⏎A,T⏎B,T⏎",
    "s.csv": "code,year,expenditure⏎A,2022,1⏎B,2022,2⏎A,2023,3⏎B,2023,4⏎",
    "a.csv": "code,factor⏎C,2⏎",
  });
  const call = "weights --structure t.csv --expenditure s.csv";
  expect((await run(`${call} --years 2022,2023`)).rows.map((row) => row[4])).toEqual(["weight", "5", "2", "3"]);
  expect(await run(`${call} --adjustments a.csv`)).toMatchObject({
    status: 1,
    said: expect.stringContaining("a.csv, code C"),
  });
  expect(await run(`${call} --years 2021`)).toMatchObject({
    status: 1,
    said: expect.stringContaining("no amounts for 2021"),
  });
});

test("deriving again, and next year, does not compound an adjustment or a discarded edit", async () => {
  const { ask, file, type, outline, again } = await derived();
  const survey = "code,2024\n1,120\n2,80\n";
  const adjustments = { file: file("factors.csv", "code,factor\n1.1,2\n") };
  const expected = "T(1(1.1=40 1.2=60 1.3=40) 2(2.1=30 2.2=50))";
  await again(survey, { adjustments });
  await type("1.2", "weight", "99");
  await again(survey, { adjustments, keepManual: false });
  expect(outline()).toBe(expected);
  const from = { ...STEPS, expenditure: "saved", adjustments: "saved" };
  await ask("baskets.apply", { plan: { into: { start: "2026-03" }, from, decimalMark: "." }, reason: "" });
  expect(outline()).toBe(expected);
});

test("a kept change follows a new total, and a price-update replaces the weights' reference", async () => {
  const { ask, type, outline, again, weightSet, workspace } = await derived();
  await type("2.1", "weight", "40");
  await again("code,2024\n1,120\n2.1,30\n2.2,50\n", { total: "2100" });
  expect(outline()).toContain("2.1=400 2.2=500");
  await ask("review.setReference", { weightSet, reference: "2024" });
  await again("code,2024\n1,120\n2,80\n", { updateTo: "2025-01" });
  expect(weightSetOf(workspace.document, weightSet).reference).toBe("2025-01");
});

test("quarters are added up, a subtotal is found through a correspondence, and a factor in percent is refused", async () => {
  const { run } = shellWith({
    "t.csv": "code,parent⏎T,⏎A,T⏎B,T⏎",
    "q.csv": "code,2023-Q1,2023-Q2,2023-Q3,2023-Q4,2024-Q1⏎T,3,3,3,11,3⏎A,1,1,1,9,1⏎B,2,2,2,2,2⏎",
    "m.csv": "old code,new code⏎T,T⏎A,A⏎B,B⏎",
    "a.csv": "code,factor⏎A,110%⏎",
  });
  const call = "weights --structure t.csv --expenditure q.csv --correspondence m.csv";
  const { rows, said } = await run(call);
  expect([rows.map((row) => row[4]), said]).toEqual([
    ["weight", "20", "12", "8"],
    expect.stringContaining("left out: 2024"),
  ]);
  expect(await run(`${call} --adjustments a.csv`)).toMatchObject({
    status: 1,
    said: expect.stringContaining("“110%”"),
  });
});

test("a derived weight that is changed by hand is marked", async () => {
  const { ask, type, weightSet } = await derived();
  await type("2.1", "weight", "35");
  const block = { top: 0, bottom: 9, left: 0, right: 9 };
  const { rows } = await ask("grid.page", { query: queryOf({ name: "review", weightSet }), block, follow: null });
  const marked = rows.filter(({ cells }) => cells.weight.marks?.includes("edited"));
  expect(marked.map(({ code, cells }) => [code, cells.weight.tip])).toEqual([["2.1", "Derived as 30.0"]]);
});
