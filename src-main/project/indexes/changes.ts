import type { Over } from "../../contract/indexes-methods";
import { Refusal } from "../../contract/problem";
import { calendarOf, earlierPeriods } from "../../engine/indexes/calendar";
import { longContributions, periodContributions } from "../../engine/indexes/contributions";
import { combined } from "../../engine/indexes/price-index";
import { byCell, type Cells } from "../../engine/indexes/rows";
import type { Figures } from "./calculation";

/** For each period, the one a year earlier, or -1. */
export function yearEarlier(periods: string[]): Int32Array {
  if (!calendarOf(periods))
    throw new Refusal(`A change over a year needs months, quarters or years, and the periods are like ${periods[0]}.`);
  return earlierPeriods(periods, "year");
}

/** In percent, by the calendar: there is none where the earlier period is absent. */
export function ratesOf({ periods, sides, relative }: Figures, over: Over): Cells {
  if (over === "period") {
    const earlier = earlierPeriods(periods, over);
    return (at, t) => (t === 0 || earlier[t] >= 0 ? 100 * (relative(at, t) - 1) : NaN);
  }
  const earlier = yearEarlier(periods);
  const level = byCell(periods.length, combined(sides, "levels"));
  return (at, t) => (earlier[t] < 0 ? NaN : 100 * (level(at, t) / level(at, earlier[t]) - 1));
}

/** In percentage points, to the change in the node at `target`. NaN for the nodes outside it. */
export function contributionsOf({ periods, sides }: Figures, target: number, over: Over): Cells {
  return byCell(
    periods.length,
    over === "period" ? periodContributions(sides, target) : longContributions(sides, target, yearEarlier(periods)),
  );
}
