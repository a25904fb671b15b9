import { namesTotal, namesWhole } from "../detect/names";
import { beyondChance } from "../read/chance-sums";

/** A report seldom ends with more rows of totals than this. */
const MOST_CLOSING_ROWS = 3;

/**
 * The rows that state a list's grand total, in order, or none. That is the last row or else the first. A pivot table's
 * total may also be followed by the same figure again, as where someone has added a check under it.
 */
export function grandTotalRows(figures: ArrayLike<number>, nameOf: (row: number) => string): number[] {
  const last = figures.length - 1;
  const closing: number[] = [];
  for (let row = last; row > Math.max(0, last - MOST_CLOSING_ROWS) && figures[row] === figures[last]; row--)
    closing.unshift(row);
  const first = closing.findIndex((row) => namesTotal(nameOf(row)));
  if (first >= 0) return closing.slice(first);
  return last >= 0 && namesTotal(nameOf(0)) ? [0] : [];
}

/** Whether a row that is the sum of all the others, and has a word such as Total in its name, is their total. */
export function isTotalBeyondChance(
  name: string,
  row: number,
  others: number[],
  baskets: readonly Float64Array[],
): boolean {
  const weighs = (some: number[]): boolean =>
    baskets.every((weights) => Number.isNaN(weights[row]) || some.includes(weights[row]));
  if (namesTotal(name) || namesWhole(name) || weighs([1, 100, 1000])) return true;
  // Half of a whole is always the sum of the rest.
  return !weighs([0.5, 50]) && beyondChance(baskets, [{ row, added: others }]);
}
