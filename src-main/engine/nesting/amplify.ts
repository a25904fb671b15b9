import { checkLimit } from "../../contract/limits";
import type { Problem } from "../../contract/problem";
import { nest, type Numbering } from "./nest";
import type { NestingRule } from "./rules";

export interface Amplified {
  /** For each new row, the row of the table that it repeats. */
  rows: Int32Array;
  childOf: (row: number) => string;
  notes: Problem[];
}

/**
 * Repeats each row once for each child of its parent. Positions count the distinct parents in alphanumeric order. A row
 * with no parent, or whose parent gets no children, stays with a blank.
 */
export function amplify(parentOfRow: readonly string[], rules: NestingRule[], numbering: Numbering): Amplified {
  const alphanumeric = new Intl.Collator("en", { numeric: true });
  const parents = [...new Set(parentOfRow)].filter((name) => name !== "").sort(alphanumeric.compare);
  const positions = new Map(parents.map((name, position) => [name, [position]]));
  const nesting = nest(parents.length, (name) => positions.get(name) ?? [], rules, numbering);
  const parentAt = Int32Array.from(parentOfRow, (name) => positions.get(name)?.[0] ?? -1);
  const countAt = (row: number): number => nesting.counts[parentAt[row]] ?? 0;

  const starts = new Float64Array(parentAt.length + 1);
  let childless = 0;
  for (let row = 0; row < parentAt.length; row++) {
    starts[row + 1] = starts[row] + Math.max(1, countAt(row));
    if (countAt(row) === 0) childless++;
  }
  checkLimit("rows", starts[parentAt.length]);
  const rows = new Int32Array(starts[parentAt.length]);
  for (let row = 0; row < parentAt.length; row++) rows.fill(row, starts[row], starts[row + 1]);

  const stay = childless === 1 ? "1 row gets no children, and stays" : `${childless} rows get no children, and stay`;
  return {
    rows,
    childOf: (row) => (countAt(rows[row]) > 0 ? nesting.labelOf(parentAt[rows[row]], row - starts[rows[row]]) : ""),
    notes: childless > 0 ? [...nesting.notes, { message: `${stay} with a blank.` }] : nesting.notes,
  };
}
