import ExcelJS from "exceljs";
import { treeOf } from "../../src-main/project/tree";
import { summedWeights } from "../../src-main/project/weight-sets";
import { labelColumn } from "../../src-main/sheets/sheet";
import { documentOf } from "../documents";

export const BASKET = [
  ["T", "", undefined, "All items"],
  ["01", "T", undefined, "Food"],
  ["01.1.1", "01", 30, "Bread"],
  ["9.10", "01", 10, "=1+1"],
  ["02", "T", 60, "<script>alert(1)</script>"],
];

/** A sheet with a summed weight, and further columns whose `values` are in tree order. */
export function sheetWith(rows = BASKET, columns = []) {
  const document = documentOf(rows);
  const tree = treeOf(document);
  const { weights } = summedWeights(document, document.weightSets[0]);
  const given = [{ key: "weight", header: "Weight", values: weights, live: { rule: "sum" } }, ...columns];
  const figures = given.map(({ values, marks = {}, ...column }) => ({
    header: column.key,
    kind: "number",
    width: 90,
    format: { decimals: 1 },
    value: (at) => values[at],
    look: (at) => (marks[at] ? { marks: [marks[at]] } : undefined),
    ...column,
  }));
  return { title: "Basket", tree, columns: [labelColumn(tree), ...figures], showsCodes: true };
}

export function recordsOf(header, rows, title = "Records") {
  return { title, header, rowCount: rows.length, value: (row, column) => rows[row][column] };
}

export async function bytesOf(content) {
  const pieces = [];
  for await (const piece of await content) pieces.push(Buffer.from(piece));
  return Buffer.concat(pieces);
}

export async function textOf(content) {
  return (await bytesOf(content)).toString();
}

export async function workbookIn(bytes) {
  return new ExcelJS.Workbook().xlsx.load(bytes);
}
