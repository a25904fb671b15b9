import { roundingOf } from "../hierarchy/sum-depths";

/** A total may miss its sum by this share whatever digits it shows, as where figures in thousands are written out. */
const LEAST_SHARE = 0.0001;
/** Any wider, and small whole numbers would add up to one another by chance. */
const MOST_SHARE = 0.01;
const SAMPLED_ROWS = 400;

export type SumTest = (sum: number, stated: number, parts: number) => boolean;

/** Whether a sum of some of these figures misses a stated one by no more than their rounding explains. */
export function sumTestFor(figures: Float64Array | number[]): SumTest {
  const rounding = roundingOf(Array.from(figures.slice(0, SAMPLED_ROWS)));
  return (sum, stated, parts) => {
    const size = Math.abs(stated);
    // Errors of rounding partly cancel, so they grow as the root of their number.
    const explained = Math.min(1.6 * rounding * Math.sqrt(parts + 1), MOST_SHARE * size);
    return Math.abs(sum - stated) <= Math.max(explained, LEAST_SHARE * size);
  };
}

/**
 * Whether a row is the sum of some rows less some others, in half or more of the columns in which it has a figure. The
 * rest may hold rates.
 */
export function rowSumTest(amounts: Float64Array[]): (row: number, added: number[], taken?: number[]) => boolean {
  const tests = amounts.map(sumTestFor);
  return (row, added, taken = []) => {
    const verdicts = amounts.flatMap((values, column) => {
      const sumOf = (rows: number[]): number => rows.reduce((sum, at) => sum + (values[at] || 0), 0);
      if (Number.isNaN(values[row]) || (values[row] === 0 && !added.some((at) => values[at]))) return [];
      return tests[column](sumOf(added) - sumOf(taken), values[row], added.length + taken.length);
    });
    return verdicts.length > 0 && verdicts.filter(Boolean).length >= verdicts.length / 2;
  };
}
