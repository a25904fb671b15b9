/** The levels of the periods in a window, as logarithms. Only those of one part can be compared. */
export interface Levels {
  logs: Float64Array;
  /** Alike for the periods that a chain of shared products joins, and -1 for one with no price. */
  part: Int32Array;
  /** Whether every two periods share a product. */
  complete: boolean;
}

/** The logarithm of the index from one period to another, or NaN where they share no product. */
type Pair = (from: number, to: number) => number;

/** Solves rows of coefficients that each end in their constant. The matrix is positive definite, so no pivot is 0. */
function solve(rows: number[][]): number[] {
  rows.forEach((pivot, i) => {
    for (const row of rows) {
      const times = row === pivot ? 0 : row[i] / pivot[i];
      if (times !== 0) for (let j = i; j < row.length; j++) row[j] -= times * pivot[j];
    }
  });
  return rows.map((row, i) => row[rows.length] / row[i]);
}

/**
 * Each period's level is the geometric mean of the indexes to it from all the periods. Those are the levels that fit
 * the pairs best by least squares, so where some pairs are lacking, the best fit to the others is found.
 */
export function windowLevels(length: number, pair: Pair): Levels {
  const logs = new Float64Array(length);
  const part = new Int32Array(length);
  let complete = true;
  for (let to = 0; to < length; to++) {
    let sum = 0;
    for (let from = 0; from < length; from++) sum += pair(from, to);
    logs[to] = sum / length;
    complete &&= !Number.isNaN(sum);
  }
  if (complete) return { logs, part, complete };

  const joins = (from: number, to: number): boolean => !Number.isNaN(pair(from, to));
  part.fill(-1);
  for (let first = 0; first < length; first++) {
    if (part[first] >= 0 || !joins(first, first)) continue;
    const members = [first];
    part[first] = first;
    for (const from of members)
      for (let to = 0; to < length; to++) {
        if (part[to] >= 0 || !joins(from, to)) continue;
        part[to] = first;
        members.push(to);
      }
    // The normal equations, with the sum of the levels added to each, which holds that sum at 0.
    const equations = members.map((to) => {
      const joined = members.filter((from) => joins(from, to));
      const coefficients = members.map((from) => (from === to ? joined.length : joins(from, to) ? 0 : 1));
      return [...coefficients, joined.reduce((sum, from) => sum + pair(from, to), 0)];
    });
    solve(equations).forEach((log, i) => (logs[members[i]] = log));
  }
  return { logs, part, complete };
}
