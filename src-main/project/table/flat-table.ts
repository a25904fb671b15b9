import { checkLimit } from "../../contract/limits";
import { Refusal } from "../../contract/problem";
import type { FlatTable } from "../../engine/data";
import type { Document } from "../document";
import { firstGrouping, firstLayout } from "./first-layout";
import type { FlatFile } from "./state";

export function withFlatFile(document: Document, flat: FlatFile | null): Document {
  return { ...document, table: { ...document.table, flat } };
}

function hasColumnsOf(table: FlatTable, other: FlatTable): boolean {
  const names = new Set(table.columns.map((column) => column.name));
  return other.columns.every((column) => names.has(column.name));
}

/**
 * Makes `data` the project's flat table. Next month's file, with the same columns as the one before or with some
 * added or left out, keeps that one's grouping, columns and overrides. Any other gets a first layout of its own.
 */
export function withFlatTable(document: Document, name: string, data: FlatTable): Document {
  if (data.columns.length === 0) throw new Refusal({ file: name, message: "The table has no columns." });
  checkLimit("nodes", data.rowCount, name);
  const old = document.table.flat;
  if (old && (hasColumnsOf(data, old.data) || hasColumnsOf(old.data, data)))
    return withFlatFile(document, { ...old, name, data });
  const grouping = firstGrouping(data);
  return withFlatFile(document, { name, data, grouping, layout: firstLayout(data.columns, grouping.name) });
}
