/** Periods are labels in one spelling: `2024-03`, `2024-Q1`, `2024`, another whole number, or any other text. */
export interface CalendarPeriod {
  year: number;
  perYear: 1 | 4 | 12;
  /** Periods since the start of year 0, so that neighbours differ by 1. */
  serial: number;
}

export function calendarPeriod(label: string): CalendarPeriod | null {
  const parts = /^([12]\d{3})(?:-(0[1-9]|1[0-2])|-Q([1-4]))?$/.exec(label);
  if (!parts) return null;
  const year = Number(parts[1]);
  const perYear = parts[2] ? 12 : parts[3] ? 4 : 1;
  return { year, perYear, serial: year * perYear + Number(parts[2] ?? parts[3] ?? 1) - 1 };
}

export function periodLabel(serial: number, perYear: CalendarPeriod["perYear"]): string {
  const year = Math.floor(serial / perYear);
  const within = (serial % perYear) + 1;
  if (perYear === 1) return String(year);
  return perYear === 4 ? `${year}-Q${within}` : `${year}-${String(within).padStart(2, "0")}`;
}

/** Where a period begins on the calendar, so that `2024` and `2024-01` are the same start. Any other label is itself. */
export function momentOf(start: string | null): number | string | null {
  const period = start === null ? null : calendarPeriod(start);
  return period ? period.serial / period.perYear : start;
}

/** The label some periods later, or null where it is neither a calendar period nor a whole number. */
export function shiftedPeriod(label: string, by: number): string | null {
  const period = calendarPeriod(label);
  if (period) return periodLabel(period.serial + by, period.perYear);
  return /^-?\d+$/.test(label) ? String(Number(label) + by) : null;
}

/** Whether one start is no later than another. Null is the beginning, and labels off the calendar must be equal. */
export function startsBy(start: string | null, other: string | null): boolean {
  const [a, b] = [start, other].map((label) => (label === null ? -Infinity : Number(momentOf(label))));
  return a <= b || start === other;
}

/** Calendar periods and whole numbers go in time order. Where any label is neither, the given order is kept. */
export function sortPeriods(labels: readonly string[]): string[] {
  if (labels.every((label) => /^-?\d+$/.test(label))) return labels.toSorted((a, b) => Number(a) - Number(b));
  const starts = new Map<string, number>();
  for (const label of labels) {
    const period = calendarPeriod(label);
    if (!period) return [...labels];
    starts.set(label, period.serial / period.perYear);
  }
  return labels.toSorted((a, b) => starts.get(a)! - starts.get(b)!);
}

/** The calendar periods that a sorted series of one frequency leaves out. */
export function skippedPeriods(labels: readonly string[]): string[] {
  const periods = labels.map(calendarPeriod);
  const skipped: string[] = [];
  for (let t = 1; t < periods.length; t++) {
    const [from, to] = [periods[t - 1], periods[t]];
    if (!from || !to || from.perYear !== to.perYear) return [];
    for (let serial = from.serial + 1; serial < to.serial; serial++) skipped.push(periodLabel(serial, to.perYear));
  }
  return skipped;
}

export function spanOf(periods: readonly string[]): string {
  return periods.length > 1 ? `${periods[0]} to ${periods.at(-1)}` : (periods[0] ?? "no period");
}
