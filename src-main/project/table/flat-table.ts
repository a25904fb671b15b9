import { checkLimit } from "../../contract/limits";
import { Refusal } from "../../contract/problem";
import type { FlatTable } from "../../engine/data";
import type { Document } from "../document";
import { firstGrouping, firstLayout } from "./first-layout";
import type { FlatFile } from "./state";

export function withFlatFile(document: Document, flat: FlatFile | null): Document {
  return { ...document, table: { ...document.table, flat } };
}

/**
 * Makes `data` the project's flat table. Next month's file, which has the columns of the one before, keeps that one's
 * grouping, columns and overrides. Any other gets a first layout of its own.
 */
export function withFlatTable(document: Document, name: string, data: FlatTable): Document {
  if (data.columns.length === 0) throw new Refusal({ file: name, message: "The table has no columns." });
  checkLimit("nodes", data.rowCount, name);
  const old = document.table.flat;
  const names = new Set(data.columns.map((column) => column.name));
  if (old?.data.columns.every((column) => names.has(column.name)))
    return withFlatFile(document, { ...old, name, data });
  const grouping = firstGrouping(data);
  return withFlatFile(document, { name, data, grouping, layout: firstLayout(data.columns, grouping.name) });
}
