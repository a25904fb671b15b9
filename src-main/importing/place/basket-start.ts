import { calendarPeriod, periodLabel } from "../../engine/periods";
import type { Document } from "../../project/document";
import { basketsOf } from "../../project/baskets";

export const yearIn = (name: string): string | undefined => /(?<!\d)(?:19|20)\d\d(?!\d)/.exec(name)?.[0];

/** The month or quarter that a name is; else a year that one of the names holds; else a year after the latest basket; else the period after the data. */
export function guessStart(document: Document, names: readonly string[], periods: readonly string[]): string {
  const dated = names.find((name) => (calendarPeriod(name)?.perYear ?? 1) > 1);
  if (dated) return dated;
  const named = names.map(yearIn).find(Boolean);
  const latest = calendarPeriod(basketsOf(document).at(-1)?.start ?? "");
  if (latest) {
    const years = named ? Number(named) - latest.year : 1;
    return periodLabel(latest.serial + years * latest.perYear, latest.perYear);
  }
  const last = calendarPeriod(periods.at(-1) ?? "");
  return named ?? (last ? periodLabel(last.serial + 1, last.perYear) : "");
}
