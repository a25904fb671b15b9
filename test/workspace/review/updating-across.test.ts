// Price-updating where the new basket has merged two leaves and split another.
import { describe, expect, test } from "vitest";
import { weightSetOf } from "../../../src-main/project/baskets";
import { weightComparisonOf } from "../../../src-main/project/review/comparison";
import { bulkChange } from "../../../src-main/project/review/bulk-actions";
import { idOf } from "../../documents";
import { editorOf } from "../classification/editor";
import { importer } from "../importing/importer";

const TREE = "code,parent\nT,\nTea,T\nCocoa,T\nPhones,T\nBooks,T\n";
const WEIGHTS = "code,period,weight\nTea,2025-01,100\nCocoa,2025-01,100\nPhones,2025-01,400\nBooks,2025-01,400\n";
const INDEXES = {
  "fixed-base":
    "code,2024-12,2025-01,2025-02\nTea,100,110,121\nCocoa,100,100,200\nPhones,100,100,80\nBooks,100,100,110\n",
  "period-on-period":
    "code,2024-12,2025-01,2025-02\nTea,100,110,110\nCocoa,100,100,200\nPhones,100,100,80\nBooks,100,100,110\n",
};

async function scene(kind, mergedCode) {
  const imported = importer();
  await imported.apply({ "tree.csv": TREE, "weights.csv": WEIGHTS, "indexes.csv": INDEXES["fixed-base"] });
  const [source] = imported.workspace.document.sources;
  const values = Float64Array.from(INDEXES[kind].match(/(?<=,)\d{2,3}(?=[,\n])/g));
  const editor = editorOf({
    ...imported.workspace.document,
    sources: [{ ...source, data: { ...source.data, kind, values } }],
  });
  const { ask, workspace } = editor;
  const derive = (into) => {
    const expenditure = {
      file: editor.file("survey.csv", "code,2024\nTea,1000\nCocoa,500\nPhones,4000\nBooks,1000\n"),
    };
    const steps = { years: [], mapping: null, adjustments: null, updateTo: "2025-02", total: "", decimals: null };
    const from = { ...steps, kind: "expenditure", expenditure, keepManual: false };
    return ask("baskets.apply", { plan: { into, from, decimalMark: "." }, reason: "" });
  };
  const weightSet = await derive({ start: "2025-03" });
  const id = (code) => idOf(workspace.document, code);
  await ask("classification.merge", { nodes: [id("Tea"), id("Cocoa")], code: mergedCode, label: "", weightSet });
  const parts = ["3", "1"].map((share, i) => ({ code: `P${i}`, label: "", share }));
  await ask("classification.split", {
    node: id("Phones"),
    parts,
    asChildren: false,
    divideColumns: false,
    weightSet,
    decimalMark: ".",
  });
  const leaves = [mergedCode, "P0", "P1", "Books"].map(id);
  return { ask, workspace, derive, weightSet, leaves };
}

const near = (numbers) => numbers.map((number) => expect.closeTo(number, 8));

describe.each([
  ["fixed-base", "Drinks"],
  ["fixed-base", "Tea"],
  ["period-on-period", "Drinks"],
])("with %s indexes, and the merged leaf called %s", (kind, code) => {
  test("deriving again from the same survey gives the same weights", async () => {
    const { workspace, derive, weightSet, leaves } = await scene(kind, code);
    await derive({ weightSet });
    const { weights, derivation } = weightSetOf(workspace.document, weightSet);
    expect(leaves.map((id) => weights[id])).toEqual(near([1210 + 1000, 2400, 800, 1100]));
    expect(derivation.lost).toEqual([]);
  });

  test("the merged leaf is traced to both its parts' money", async () => {
    const { ask, weightSet, leaves } = await scene(kind, code);
    expect((await ask("baskets.trace", { weightSet, node: leaves[0] })).at(-1).value).toBeCloseTo(2210, 8);
  });

  test("a bulk price-update gives the merged leaf its parts' change, and split leaves that of the old one", async () => {
    const { workspace, weightSet, leaves } = await scene(kind, code);
    const action = { kind: "priceUpdate", reference: "2024-12", period: "2025-02", keepTotal: false };
    const { document } = bulkChange(workspace.document, weightSetOf(workspace.document, weightSet), action, ".");
    const { weights } = weightSetOf(document, weightSet);
    expect(leaves.map((id) => weights[id])).toEqual(near([2210 * (2210 / 1500), 1920, 640, 1210]));
  });

  test("the old weights are updated alike before and after the new basket has data", async () => {
    const { workspace, weightSet, leaves } = await scene(kind, code);
    const { document } = workspace;
    const [source] = document.sources;
    const values = Float64Array.from(
      source.data.codes.flatMap((_, row) => [...source.data.values.subarray(3 * row, 3 * row + 3), 100]),
    );
    const data = { ...source.data, periods: [...source.data.periods, "2025-03"], values };
    for (const one of [document, { ...document, sources: [{ ...source, data }] }]) {
      const comparison = weightComparisonOf(one, { weightSet });
      const updated = leaves.map((id) => comparison.updated().weights[comparison.tree.positions[id]]);
      expect(updated).toEqual(near([321, 240, 80, 440].map((weight) => (weight * 1000) / 1081)));
    }
    expect(weightComparisonOf(document, { weightSet }).indexChange().before).toBeCloseTo(108.1, 8);
  });
});
