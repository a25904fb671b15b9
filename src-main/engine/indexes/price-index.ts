import { byCell, type Cells, type FillRow } from "./rows";
import type { Series } from "./series";

/** One series, or the two whose geometric mean is a superlative index. */
export type Sides = [Series] | [Series, Series];

export function combined(sides: Sides, figure: "levels" | "relatives" | "growth"): FillRow {
  const [base, current] = sides;
  if (!current) return (at, into) => base[figure](at, into);
  const other = new Float64Array(base.plan.periodCount);
  return (at, into) => {
    base[figure](at, into);
    current[figure](at, other);
    for (let t = 0; t < into.length; t++) into[t] = Math.sqrt(into[t] * other[t]);
  };
}

export function meanOver(row: Float64Array, periods: readonly number[]): number {
  return periods.reduce((sum, t) => sum + row[t], 0) / periods.length;
}

/** Makes the mean of the reference periods 100. With none, the levels stay as they are. */
export function rebased(levels: FillRow, reference: readonly number[]): FillRow {
  if (reference.length === 0) return levels;
  return (at, into) => {
    levels(at, into);
    const base = meanOver(into, reference);
    for (let t = 0; t < into.length; t++) into[t] = 100 * (into[t] / base);
  };
}

/** 1 where a node has no value of its own and takes its parent's. */
export function takenFromParent(series: Series): Cells {
  const values = new Float64Array(series.plan.periodCount);
  return byCell(values.length, (at, into) => {
    series.ownValues(at, into);
    series.values(at, values);
    for (let t = 0; t < into.length; t++) into[t] = Number(Number.isNaN(into[t]) && !Number.isNaN(values[t]));
  });
}
