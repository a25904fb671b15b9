import type { Document } from "../document";

/** Whether the project holds a flat table of its own, apart from the classification. */
export function hasFlatTable(_document: Document): boolean {
  return false;
}
