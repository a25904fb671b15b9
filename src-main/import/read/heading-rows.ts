import type { DataColumn } from "../../engine/data";
import { isNumber } from "../cells/numbers";

/**
 * A report names each group on a row of its own, in a column that the rows of figures leave blank. Repeats those names
 * down their columns, and gives the rows that held them.
 */
export function fillDownHeadings(columns: DataColumn[]): number[] {
  // A column of amounts may have been read as text.
  const hasFigure = (row: number): boolean => columns.some(({ texts }, at) => at > 0 && isNumber(texts[row]));
  const headings = new Set<number>();
  for (const { texts } of columns.filter(({ numbers }) => !numbers)) {
    if (texts.some((text, row) => text !== "" && hasFigure(row))) break;
    const rows = texts.flatMap((text, row) => (text === "" ? [] : row));
    // Each heading has rows under it, so a column that is mostly filled names the rows themselves.
    if (rows.length < 2 || rows.length > texts.length / 2 || !texts.some((_, row) => hasFigure(row))) break;
    for (const row of rows) headings.add(row);
    for (let row = 1; row < texts.length; row++) texts[row] ||= texts[row - 1];
  }
  return [...headings];
}
