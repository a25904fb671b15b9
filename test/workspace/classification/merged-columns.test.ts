import fc from "fast-check";
import { expect, test } from "vitest";
import { leavesOf } from "../../../src-main/engine/hierarchy";
import { withGroupsCollapsed } from "../../../src-main/project/classification/collapse";
import { withClassification } from "../../../src-main/project/classification/nodes";
import { classificationSource } from "../../../src-main/project/table/classification-source";
import { formulaColumn } from "../../../src-main/project/table/first-layout";
import { treeOf } from "../../../src-main/project/tree";
import { tableSheet } from "../../../src-main/sheets/table/sheet";
import { tableWithWorkings } from "../../../src-main/sheets/table/workings";
import { arbitraryRows, documentOf, idOf } from "../../documents";
import { editorOf, FOOD } from "./editor";

/** Each column is given as its texts by code. */
function withColumns(document, columns) {
  const { codes } = document.classification.versions[0];
  const attributes = Object.entries(columns).map(([name, byCode]) => {
    const texts = codes.map((code) => String(byCode[code] ?? ""));
    return { name, texts, numbers: Float64Array.from(texts, (text) => parseFloat(text.replace(/^[$€]/, ""))) };
  });
  return withClassification(document, { attributes });
}

function figure(document, header, code, sheet = tableSheet(document, { name: "table" })) {
  return sheet.columns.find((column) => column.header === header).value(sheet.tree.positions[idOf(document, code)]);
}

// Meat, with a weight of 30, has no yield.
const YIELDS = { "1.1": 2, "1.3": 5, "2.1": 4, "2.2": 8 };
const TOTAL_YIELD = (10 * 2 + 20 * 5 + 15 * 4 + 25 * 8) / 70;

function scene(columns = { Yield: YIELDS }) {
  const editor = editorOf(withColumns(documentOf(FOOD), columns));
  return {
    ...editor,
    merge: (code, ...codes) => editor.run("merge", { nodes: editor.ids(...codes), code, label: "" }),
    shown: (code, header = "Yield") => figure(editor.workspace.document, header, code),
  };
}

test("merging a leaf that has no figure moves no weighted mean above it", async () => {
  const { merge, shown } = scene();
  expect(shown("T")).toBeCloseTo(TOTAL_YIELD, 12);
  await merge("M", "1.1", "1.2");
  expect([shown("M"), shown("1")]).toEqual([2, 4]);
  expect(shown("T")).toBeCloseTo(TOTAL_YIELD, 12);
});

test("a merged leaf's weight counts in the same proportion after an edit, and in a second merger", async () => {
  const { merge, shown, type } = scene();
  await merge("M", "1.1", "1.2");
  await type("M", "weight", "80");
  const total = (20 * 2 + 20 * 5 + 15 * 4 + 25 * 8) / 80;
  expect(shown("T")).toBeCloseTo(total, 12);
  await merge("N", "M", "1.3");
  expect(shown("T")).toBeCloseTo(total, 12);
});

test("a figure that is typed over a merged leaf stands for all of its weight", async () => {
  const { merge, shown, type } = scene();
  await merge("M", "1.1", "1.2");
  await type("M", "column:Yield", "3");
  expect(shown("T")).toBeCloseTo((40 * 3 + 20 * 5 + 15 * 4 + 25 * 8) / 100, 12);
});

test("a mean that is weighted by another column holds too, and a workbook gets the weights that enter it", async () => {
  const values = { "1.1": 100, "1.2": 300, "1.3": 100, "2.1": 100, "2.2": 200 };
  const { merge, shown, workspace } = scene({ Value: values, Yield: YIELDS });
  await merge("M", "1.1", "1.2");
  expect(shown("M", "Value")).toBe(400);
  expect(shown("T")).toBeCloseTo((200 + 500 + 400 + 1600) / 500, 12);
  const workings = tableWithWorkings(workspace.document, { name: "table" });
  expect(figure(workspace.document, "Value with Yield", "M", workings)).toBe(100);
});

test("no merger of any groups, in any order, moves the weighted total", () => {
  const yields = fc.array(fc.option(fc.integer({ min: 1, max: 20 }), { freq: 3 }), { minLength: 25, maxLength: 25 });
  fc.assert(
    fc.property(arbitraryRows, yields, fc.array(fc.nat(), { maxLength: 3 }), (rows, values, picks) => {
      const plain = documentOf(rows);
      const leaves = leavesOf(treeOf(plain), -1).map((at) => treeOf(plain).codes[at]);
      let document = withColumns(plain, {
        Yield: Object.fromEntries(leaves.map((code, i) => [code, values[i] ?? (i === 0 ? 1 : null)])),
      });
      const total = figure(document, "Yield", "N0");
      for (const pick of picks) {
        const { size, end } = treeOf(document);
        if (end[pick % size] > (pick % size) + 1) document = withGroupsCollapsed(document, [pick % size]);
        expect(figure(document, "Yield", "N0")).toBeCloseTo(total, 9);
      }
    }),
  );
});

test("a merger keeps a year that its leaves share, and refuses to add up two currencies", async () => {
  const { merge, workspace, id } = scene({
    Year: { "1.1": 2020, "1.2": 2020 },
    Cost: { "1.1": "$5", "1.2": "$6", "1.3": "€7" },
  });
  await merge("M", "1.1", "1.2");
  expect(workspace.document.classification.attributes.map(({ texts }) => texts[id("M")])).toEqual(["2020", "$11"]);
  await expect(merge("N", "M", "1.3")).rejects.toThrow("several currencies");
});

test("a split divides amounts, and repeats rates", async () => {
  const { run, id, shown } = scene({ Sales: { "1.1": 40 }, Yield: YIELDS });
  const parts = ["3", "1"].map((share, i) => ({ code: `P${i}`, label: "", share }));
  await run("split", { node: id("1.1"), parts, asChildren: false, divideColumns: true, decimalMark: "." });
  expect([shown("P0", "Sales"), shown("P0"), shown("P1")]).toEqual([30, 2, 2]);
  expect(shown("T")).toBeCloseTo(TOTAL_YIELD, 12);
});

test("the preview of a merger or a cut names the columns of the table that it moves", async () => {
  const { run, ids, workspace, shown } = scene({ Yield: YIELDS, Score: { "1.1": 1, "1.2": 2, "1.3": 9 } });
  const merging = { nodes: ids("1.1", "1.2"), code: "M", decimalMark: "." };
  expect(await run("previewMerge", merging)).toEqual([]);

  const { document } = workspace;
  const source = classificationSource(document);
  const { layout } = source;
  const columns = [
    ...layout.columns.map((column) => (column.header === "Score" ? { ...column, rule: "mean" } : column)),
    formulaColumn(9, "Weighted", "wmean(Yield, weight)"),
  ];
  workspace.apply({ document: source.withLayout(document, { ...layout, columns }), summary: "Lay out" });
  const weighted = expect.stringMatching(/Weighted of T.* from 5\.43 to 4\.40/);
  expect(await run("previewMerge", merging)).toEqual([
    expect.stringMatching(/Score of T.* from 4(\.0+)? to 5(\.\d+)?\.$/),
    weighted,
  ]);
  expect(await run("previewCut", { level: 2, decimalMark: "." })).toEqual([expect.stringContaining("Weighted of T")]);
  await run("merge", { nodes: merging.nodes, code: "M", label: "" });
  expect(shown("T", "Score")).toBe(5.25);
});
