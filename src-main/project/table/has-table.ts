import type { Document } from "../document";

/** Whether the project holds a flat table of its own, apart from the classification. */
export function hasFlatTable(document: Document): boolean {
  return document.table.flat !== null;
}
