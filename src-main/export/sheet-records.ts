import { Refusal } from "../contract/problem";
import type { Records } from "../sheets/records";
import type { Sheet, SheetColumn } from "../sheets/sheet";
import { writtenColumns } from "./excerpt";

type Field = Pick<SheetColumn, "header" | "value">;

function recordsFrom({ title, tree }: Sheet, fields: Field[]): Records {
  const header = fields.map((field) => field.header);
  return { title, header, rowCount: tree.size, value: (at, column) => fields[column].value(at) };
}

function links({ tree, columns }: Sheet, codeHeader: string): Field[] {
  return [
    { header: codeHeader, value: (at) => tree.codes[at] },
    { header: "parent", value: (at) => (tree.parent[at] < 0 ? "" : tree.codes[tree.parent[at]]) },
    { header: "label", value: (at) => columns[0].value(at) },
  ];
}

/** The columns after the label, but for those that only repeat a node's place in the tree. */
export function figureColumns(sheet: Sheet): SheetColumn[] {
  return writtenColumns(sheet)
    .slice(1)
    .filter(({ key }) => key !== "code" && key !== "parent");
}

/** The columns in which a group is the sum of its children, and which can therefore size a chart. */
export function summedColumns(sheet: Sheet): SheetColumn[] {
  return sheet.columns.filter(({ live }) => live?.rule === "sum");
}

/** One row a node, tied to its parent by code, which is a shape that Weighbridge reads back. */
export function sheetRecords(sheet: Sheet): Records {
  return recordsFrom(sheet, [...links(sheet, sheet.showsCodes ? "code" : "id"), ...figureColumns(sheet)]);
}

/** The table that sunburst and treemap tools take. A group's value is its total, its children's included. */
export function sunburstRecords(sheet: Sheet, sizeName?: string): Records {
  const summed = summedColumns(sheet);
  const size = summed.find(({ key, header }) => sizeName === undefined || key === sizeName || header === sizeName);
  if (!size) {
    const headers = summed.map(({ header }) => `"${header}"`).join(", ");
    throw new Refusal(`A sunburst table needs a column that adds up. This view has ${headers || "none"}.`);
  }
  const [id, parent, label] = links(sheet, "id");
  return recordsFrom(sheet, [
    id,
    parent,
    { ...label, value: (at) => label.value(at) || id.value(at) },
    { header: "value", value: (at) => size.value(at) },
  ]);
}
