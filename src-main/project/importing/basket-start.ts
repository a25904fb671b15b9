import { calendarPeriod, periodLabel, sortPeriods } from "../../engine/periods";
import type { Document } from "../document";
import { basketsOf } from "../weight-sets";

export function periodsOfSources({ sources }: Document): string[] {
  return sortPeriods([...new Set(sources.flatMap(({ data }) => data.periods))]);
}

/** A year that one of the names holds; else a year after the latest basket; else the period after the data. */
export function guessStart(document: Document, names: readonly string[]): string {
  const named = names.map((name) => /(?<!\d)(?:19|20)\d\d(?!\d)/.exec(name)?.[0]).find(Boolean);
  const latest = calendarPeriod(basketsOf(document).at(-1)?.start ?? "");
  if (latest) {
    const years = named ? Number(named) - latest.year : 1;
    return periodLabel(latest.serial + years * latest.perYear, latest.perYear);
  }
  const last = calendarPeriod(periodsOfSources(document).at(-1) ?? "");
  return named ?? (last ? periodLabel(last.serial + 1, last.perYear) : "");
}
