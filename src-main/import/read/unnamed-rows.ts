import type { Findings } from "../findings";
import { sumTestFor } from "./rounded-sums";
import type { Row } from "../rows";

export const NO_CODE = "This row has no code. Give it one, or leave the row out.";

/** A total closes no more groups than this. */
const MOST_RUNS = 200;

/** A row of figures with no name. */
export interface UnnamedRow extends Row {
  weight: number;
  /** How many entries stand above it. */
  after: number;
}

/**
 * Skips the rows that are the sum of all since an earlier one, or since the start, and reports the others. A lone row in the
 * middle of a list may be a sum by chance, and have lost its code.
 */
export function settleUnnamedRows(rows: UnnamedRow[], weights: Float64Array, findings: Findings): void {
  if (rows.length === 0) return;
  const addsUp = sumTestFor(weights);
  const running = [0];
  for (const weight of weights) running.push(running.at(-1)! + (weight || 0));
  const counts = rows.map(({ weight, after }, at) => {
    const starts = [0, ...rows.slice(Math.max(0, at - MOST_RUNS), at).map((row) => row.after)];
    return (
      after - (starts.findLast((start) => addsUp(running[after] - running[start], weight, after - start)) ?? after)
    );
  });
  const sums = rows.filter((_, at) => counts[at] > 0);
  const areTotals = counts.some((count) => count > 1) && (sums.length > 1 || sums[0].after === weights.length);
  rows.forEach((row, at) => {
    if (areTotals && counts[at] > 0) findings.skip(row, "a total of other rows");
    else findings.problem(NO_CODE, { line: row.line });
  });
}
