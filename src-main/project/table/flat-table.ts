import { checkLimit } from "../../contract/limits";
import { Refusal } from "../../contract/problem";
import { isShare } from "../../contract/table-layout";
import { findColumn } from "../../engine/formula/find-column";
import type { DataColumn, FlatTable } from "../../engine/data";
import { type Document, nextId } from "../document";
import { type CarriedColumns, carryAddedColumns } from "./carry-columns";
import { firstGrouping, firstLayout, suggestedFormat } from "./first-layout";
import type { FlatFile } from "./state";

export function withFlatFile(document: Document, flat: FlatFile | null): Document {
  return { ...document, table: { ...document.table, flat } };
}

/** Notes that the user is typing in these columns. One that the data does not have yet is the user's own. */
export function withTypingIn(flat: FlatFile, names: string[]): FlatFile {
  const [added, edited] = [new Set(flat.added), new Set(flat.edited)];
  for (const name of names) {
    if (!flat.data.columns.some((column) => column.name === name)) added.add(name);
    else if (!added.has(name)) edited.add(name);
  }
  return { ...flat, added: [...added], edited: [...edited] };
}

const hasAll = (names: string[], others: string[]): boolean => others.every((name) => names.includes(name));

export interface TableReplacement extends Omit<CarriedColumns, "columns"> {
  flat: FlatFile;
  /** Whether it has the grouping, columns and overrides of the table before it. */
  keepsLayout: boolean;
  /** The headers of the columns whose figures are now written with another sign. */
  resigned: string[];
}

/** A column shows the currency or percent sign that the new file writes, where that is not the one that the old file did. */
function withNewSigns(
  { layout, data }: FlatFile,
  file: FlatTable,
): Pick<TableReplacement, "resigned"> & Pick<FlatFile, "layout"> {
  const columns = layout.columns.map((column) => {
    const [old, now] = [data, file].map((table) => findColumn(table.columns, column.source));
    if (column.formula || isShare(column.rule) || !old?.numbers || !now?.numbers) return column;
    const [was, is] = [suggestedFormat(old), suggestedFormat(now)];
    const signs = (one: DataColumn, { prefix, suffix }: typeof is): string =>
      prefix + suffix + String(one.texts.some((text) => text.includes("%")));
    return signs(old, was) === signs(now, is) ? column : { ...column, format: { ...is, plus: column.format.plus } };
  });
  const resigned = columns.filter((column, i) => column !== layout.columns[i]).map(({ header }) => header);
  return { layout: resigned.length > 0 ? { ...layout, columns } : layout, resigned };
}

/**
 * Next month's file, with the same columns as the one before or with some added or left out, keeps that one's grouping,
 * columns and overrides. Any other gets a first layout of its own. Columns that the user added follow their rows.
 */
export function replacementOf(old: FlatFile | null, name: string, file: FlatTable): TableReplacement {
  if (file.columns.length === 0) throw new Refusal({ file: name, message: "The table has no columns." });
  checkLimit("nodes", file.rowCount, name);
  const [before, now] = [old?.data.columns ?? [], file.columns].map((columns) =>
    columns.map((column) => column.name).filter((other) => !old?.added?.includes(other)),
  );
  const keepsLayout = old !== null && (hasAll(now, before) || hasAll(before, now));
  const { columns, lost } = old ? carryAddedColumns(old, file, keepsLayout) : { columns: [], lost: [] };
  const added = columns.map((column) => column.name);
  const data = { ...file, columns: [...file.columns, ...columns] };
  checkLimit("columns", data.columns.length, name);
  if (keepsLayout) {
    const { layout, resigned } = withNewSigns(old, file);
    return { flat: { name, data, grouping: old.grouping, layout, added }, keepsLayout, lost, resigned };
  }
  const grouping = firstGrouping(file);
  const layout = firstLayout(file.columns, grouping.name);
  for (const column of old?.layout.columns ?? [])
    if (!column.formula && added.includes(column.source))
      layout.columns.push({ ...column, id: nextId(layout.columns) });
  return { flat: { name, data, grouping, layout, added }, keepsLayout, lost, resigned: [] };
}
