import type { TableView } from "../../contract/table";
import { columnKey, isShare } from "../../contract/table-layout";
import { type Document, nextId } from "../../project/document";
import { columnFiguresOf, unshownLeafWeights } from "../../project/table/figures";
import { plainColumn } from "../../project/table/first-layout";
import type { TableSource } from "../../project/table/source";
import { sourceOf } from "../../project/table/source-of";
import type { Sheet, SheetColumn } from "../sheet";
import { tableSheet } from "./sheet";

/** Adds the sums that a table's weighted means and shares rest on, where it does not show them. No figure changes. */
function withBasesShown(document: Document, source: TableSource): Document {
  const { columns } = source.layout;
  const names = columns
    .filter((column) => !columnFiguresOf(source, column).base)
    .flatMap((column) => (column.rule === "weighted" ? column.weightedBy : isShare(column.rule) ? column.source : []));
  const bases = new Set(names.flatMap((name) => source.findColumn(name) ?? []));
  const added = [...bases].filter(({ numbers }) => numbers).map((data, i) => plainColumn(nextId(columns) + i, data));
  return added.length === 0
    ? document
    : source.withLayout(document, { ...source.layout, columns: [...columns, ...added] });
}

/** A table with the columns that a workbook's formulas have to read. */
export function tableWithWorkings(document: Document, view: TableView): Sheet {
  const whole = withBasesShown(document, sourceOf(document, view.source));
  const source = sourceOf(whole, view.source);
  const sheet = tableSheet(whole, view);
  const columns = new Map(sheet.columns.map((column): [string, SheetColumn] => [column.key, column]));
  for (const column of source.layout.columns) {
    const [{ base }, entered] = [columnFiguresOf(source, column), unshownLeafWeights(source, column)];
    if (!base || !entered) continue;
    const [own, weights] = [column, base].map(({ id }) => columns.get(columnKey(id))!);
    const key = `${own.key} weights`;
    columns.set(own.key, { ...own, live: { rule: "weighted-leaves", by: key } });
    columns.set(key, { ...weights, key, header: `${weights.header} with ${own.header}`, value: entered });
  }
  return { ...sheet, columns: [...columns.values()] };
}
