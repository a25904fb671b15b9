import type { Over } from "../../contract/indexes-methods";
import { Refusal } from "../../contract/problem";
import { calendarOf, earlierPeriods } from "../../engine/indexes/calendar";
import { accumulator, averager, periodContributions } from "../../engine/indexes/contributions";
import { type Basket, livesThrough } from "../../engine/indexes/plan";
import { combined, meanOver } from "../../engine/indexes/price-index";
import { byCell, type Cells, type FillRow } from "../../engine/indexes/rows";
import type { IndexFigures } from "./calculation";

/** The periods that a column averages, and those of the column that it is compared with. */
export type AveragedPair = readonly [earlier: number[] | undefined, later: number[]];

/** Limits a node's contribution to the baskets in which it passes. */
export type Counts = (at: number, basket: Basket) => boolean;

/** For each period, the one a year earlier, or -1. */
export function yearEarlier(periods: string[]): Int32Array {
  if (!calendarOf(periods))
    throw new Refusal(`A change over a year needs months, quarters or years, and the periods are like ${periods[0]}.`);
  return earlierPeriods(periods, "year");
}

/** The periods that follow one which is absent from the data, and so have no change over one period. */
export function periodsAfterGaps(periods: string[]): number[] {
  return Array.from(earlierPeriods(periods, "period")).flatMap((earlier, t) => (t > 0 && earlier < 0 ? t : []));
}

/** In percent, by the calendar: there is none where the earlier period is absent, or across a gap in the node's life. */
export function ratesOf({ periods, sides, relative }: IndexFigures, over: Over): Cells {
  if (over === "period") {
    const earlier = earlierPeriods(periods, over);
    return (at, t) => (t === 0 || earlier[t] >= 0 ? 100 * (relative(at, t) - 1) : NaN);
  }
  const earlier = yearEarlier(periods);
  const level = byCell(periods.length, combined(sides, "levels"));
  return (at, t) =>
    earlier[t] >= 0 && livesThrough(sides[0].plan.baskets, at, earlier[t], t)
      ? 100 * (level(at, t) / level(at, earlier[t]) - 1)
      : NaN;
}

/** The rate of the averaged index, by pair. */
export function averageRatesOf({ periods, sides }: IndexFigures, pairs: readonly AveragedPair[]): Cells {
  const levels = combined(sides, "levels");
  const row = new Float64Array(periods.length);
  return byCell(pairs.length, (at, into) => {
    levels(at, row);
    pairs.forEach(([earlier, later], column) => {
      const lives = earlier && livesThrough(sides[0].plan.baskets, at, earlier[0], later.at(-1)!);
      into[column] = lives ? 100 * (meanOver(row, later) / meanOver(row, earlier) - 1) : NaN;
    });
  });
}

/** Over the period before in the data. */
export function periodContributionsOf({ sides }: IndexFigures, target: number, counts?: Counts): FillRow {
  const steps = periodContributions(sides, target);
  return (at, into) => {
    steps(at, into);
    if (counts)
      for (const basket of sides[0].plan.baskets) if (!counts(at, basket)) into.fill(NaN, basket.first, basket.end);
  };
}

function fromSteps(
  figures: IndexFigures,
  steps: FillRow,
  length: number,
  turn: (steps: Float64Array, into: Float64Array) => void,
): Cells {
  const row = new Float64Array(figures.periods.length);
  return byCell(length, (at, into) => {
    steps(at, row);
    turn(row, into);
  });
}

/** In percentage points, to the change in the node at `target`. NaN for the nodes outside it, and wherever it has no rate. */
export function contributionsOf(figures: IndexFigures, target: number, over: Over, counts?: Counts): Cells {
  const { periods, sides } = figures;
  const steps = periodContributionsOf(figures, target, counts);
  if (over === "year")
    return fromSteps(figures, steps, periods.length, accumulator(sides, target, yearEarlier(periods)));
  const blank = periodsAfterGaps(periods);
  return byCell(periods.length, (at, into) => {
    steps(at, into);
    for (const t of blank) into[t] = NaN;
  });
}

/** To the rate of the averaged index, by pair. */
export function averageContributionsOf(
  figures: IndexFigures,
  target: number,
  pairs: readonly AveragedPair[],
  counts?: Counts,
): Cells {
  return fromSteps(
    figures,
    periodContributionsOf(figures, target, counts),
    pairs.length,
    averager(figures.sides, target, pairs),
  );
}
