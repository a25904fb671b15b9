import { onlyCount, prefixParents } from "../hierarchy/prefixes";
import { type Column, filledOf } from "./frame";

/** The code that a cell such as "01.1 Food" begins with, or else the whole cell. */
export const leadingCode = (cell: string): string => /^\d[\d.]*(?= +\D)/.exec(cell)?.[0] ?? cell;

/** The share of a column's codes that stand under another that begins them. A name may follow each in its cell. */
export function shareNested(column: Column): number {
  const cells = column.hint === "code" || column.at === 0 ? filledOf(column).map(leadingCode) : [];
  const codes = [...new Set(cells)];
  const areNumbered =
    codes.every((code) => /^\d[\d.]*$/.test(code)) && new Set(codes.map(({ length }) => length)).size > 1;
  if (column.hint !== "code" && !areNumbered) return 0;
  if (codes.length <= Math.max(5, column.cells.length / 2) || onlyCount(codes)) return 0;
  // Among serial numbers, 650 begins 651 by chance.
  const numbers = codes.map(Number);
  if (
    codes.every(({ length }) => length === codes[0].length) &&
    Math.max(...numbers) - Math.min(...numbers) < 2 * codes.length
  )
    return 0;
  const parents = prefixParents(codes);
  const above = parents.filter((parent, entry) => parent >= 0 && parent < entry).length;
  const below = parents.filter((parent, entry) => parent > entry).length;
  return Math.max(above, below) / codes.length;
}
