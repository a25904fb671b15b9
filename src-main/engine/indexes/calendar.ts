import { type CalendarPeriod, calendarPeriod, periodLabel } from "../periods";
import type { Span } from "./plan";

export const FREQUENCY_NAMES = { 1: "yearly", 4: "quarterly", 12: "monthly" } as const;

/** Null unless all the labels are calendar periods of one frequency. */
export function calendarOf(periods: readonly string[]): CalendarPeriod[] | null {
  const calendar = periods.flatMap((label) => calendarPeriod(label) ?? []);
  const regular =
    calendar.length === periods.length && calendar.every(({ perYear }) => perYear === calendar[0].perYear);
  return regular && calendar.length > 0 ? calendar : null;
}

/** For each period, the one that is a period or a year earlier by the calendar, or -1. Other labels go by their order. */
export function earlierPeriods(periods: readonly string[], over: "period" | "year"): Int32Array {
  const calendar = calendarOf(periods);
  if (!calendar) return Int32Array.from(periods, (_, t) => (over === "period" ? t - 1 : -1));
  const bySerial = new Map(calendar.map(({ serial }, t) => [serial, t]));
  return Int32Array.from(
    calendar,
    ({ serial, perYear }) => bySerial.get(serial - (over === "year" ? perYear : 1)) ?? -1,
  );
}

/** The period with this label, or else the periods of this year or quarter. */
export function periodsIn(periods: readonly string[], label: string): number[] {
  if (periods.includes(label)) return [periods.indexOf(label)];
  const wanted = calendarPeriod(label);
  return (calendarOf(periods) ?? []).flatMap(({ serial, perYear }, t) =>
    wanted && perYear > wanted.perYear && Math.floor((serial * wanted.perYear) / perYear) === wanted.serial ? t : [],
  );
}

/** The quarters or years of which every period is in the data. */
export function completeSpans(periods: readonly string[], perYear: 1 | 4): { label: string; periods: number[] }[] {
  const calendar = calendarOf(periods) ?? [];
  const size = (calendar[0]?.perYear ?? 0) / perYear;
  return calendar.flatMap(({ serial }, t) => {
    if (size < 1 || serial % size !== 0 || calendar[t + size - 1]?.serial !== serial + size - 1) return [];
    return { label: periodLabel(serial / size, perYear), periods: Array.from({ length: size }, (_, i) => t + i) };
  });
}

/** The first period in the data from a basket's start on: their count if it starts later, or -1 if it cannot be placed. */
function firstPeriodFrom(periods: readonly string[], start: string): number {
  if (periods.includes(start)) return periods.indexOf(start);
  const [calendar, from] = [calendarOf(periods), calendarPeriod(start)];
  let first: number;
  if (calendar && from)
    first = calendar.findIndex(({ serial, perYear }) => serial * from.perYear >= from.serial * perYear);
  else if (!calendar && [start, ...periods].every((label) => /^-?\d+$/.test(label)))
    first = periods.findIndex((label) => Number(label) >= Number(start));
  else return -1;
  return first < 0 ? periods.length : first;
}

/** The periods that each basket governs, which may be none. Null for one whose start cannot be placed among them. */
export function spansOf(periods: readonly string[], starts: readonly (string | null)[]): (Span | null)[] {
  const firsts = starts.map((start) => (start === null ? 0 : firstPeriodFrom(periods, start)));
  return firsts.map((first, i) => {
    if (first < 0) return null;
    const later = firsts.filter((other, j) => other > first || (other === first && j > i));
    return { first, end: later.reduce((end, other) => Math.min(end, other), periods.length), link: first - 1 };
  });
}

/** How many periods of the data's frequency make a whole year, quarter or period. */
export function periodCountOf(label: string, periods: readonly string[]): number {
  return (calendarOf(periods)?.[0].perYear ?? 1) / (calendarPeriod(label)?.perYear ?? 1);
}
