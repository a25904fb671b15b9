import type { DataColumn } from "../../engine/data";

/**
 * A report names each group on a row of its own, in a column that the rows of figures leave blank. Repeats those names
 * down their columns, and gives the rows that held them.
 */
export function fillDownHeadings(columns: DataColumn[]): number[] {
  const amounts = columns.slice(1).flatMap(({ numbers }) => (numbers ? [numbers] : []));
  const hasFigure = (row: number): boolean => amounts.some((numbers) => !Number.isNaN(numbers[row]));
  const headings = new Set<number>();
  for (const { texts } of amounts.length > 0 ? columns.filter(({ numbers }) => !numbers) : []) {
    if (texts.some((text, row) => text !== "" && hasFigure(row))) break;
    const rows = texts.flatMap((text, row) => (text === "" ? [] : row));
    if (rows.length < 2) break;
    for (const row of rows) headings.add(row);
    for (let row = 1; row < texts.length; row++) texts[row] ||= texts[row - 1];
  }
  return [...headings];
}
