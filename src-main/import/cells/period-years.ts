// Which year each month or quarter belongs to, where the file does not write that beside it.
import { fiscalYearStart, parsePeriod } from "./period-spelling";

/** The number of a month or a quarter that is named without its year, or null. */
function partOf(text: string): { unit: string; within: number } | null {
  const period = text === "" ? null : parsePeriod(`2000 ${text}`);
  return period?.unit === "month" || period?.unit === "quarter" ? period : null;
}

/** 1 where most steps go forward in the year, and -1 where the newest comes first. */
function directionOf(numbers: readonly number[]): number {
  return numbers.slice(1).reduce((sum, number, at) => sum + Math.sign(number - numbers[at]), 0) < 0 ? -1 : 1;
}

/** The months or quarters of one calendar year, by their places. */
interface Run {
  places: number[];
  year?: number;
}

/**
 * Gives the year of each part, or undefined where these rules say nothing. `marks` holds the years that are written, which
 * may stand at any part of their year. A year with no mark is the one next to its neighbour, unless it repeats that one's parts.
 */
export function yearsOfParts(parts: readonly string[], marks: readonly (number | undefined)[]): (number | undefined)[] {
  const read = parts.map(partOf);
  const unit = read.some((part) => part?.unit === "month") ? "month" : "quarter";
  const places = [...read.keys()].filter((at) => read[at]?.unit === unit);
  const within = (at: number): number => read[at]!.within;
  const direction = directionOf(places.map(within));
  const runs: Run[] = [];
  places.forEach((at, i) => {
    // A year may have a row of its own above its months, for its average.
    const mark = marks.slice((places[i - 1] ?? -1) + 1, at + 1).findLast((year) => year !== undefined);
    const run = runs.at(-1);
    const goesOn = run && direction * (within(at) - within(places[i - 1])) > 0;
    if (!goesOn || (mark !== undefined && run.year !== undefined && mark !== run.year)) runs.push({ places: [] });
    runs.at(-1)!.places.push(at);
    runs.at(-1)!.year ??= mark;
  });
  const years: (number | undefined)[] = parts.map(() => undefined);
  runs.forEach(({ places: own, year }, i) => {
    const [before, after] = [runs[i - 1], runs[i + 1]];
    if (year === undefined && i === 0 && after?.year) year = after.year - direction;
    else if (year === undefined && before?.year && !own.some((at) => before.places.map(within).includes(within(at))))
      year = before.year + direction;
    for (const at of own) years[at] = year;
  });
  return years;
}

/** As in "2023-24 Apr": the year in which the financial year starts, and what follows it. */
export function fiscalPartsOf(text: string): { start: number; rest: string } | null {
  const [, year = "", rest = ""] = /^(\D*\d{4} ?[-–/] ?\d+) ?(.*)$/.exec(text) ?? [];
  const start = fiscalYearStart(year);
  return start === null ? null : { start, rest };
}

/**
 * Months of financial years, as months of the calendar. The order of a year's months shows where it starts. Gives
 * "unknown" where it does not, and null where the labels are of another kind.
 */
export function calendarMonthsOf(texts: readonly string[]): string[] | "unknown" | null {
  const labels = texts.map(fiscalPartsOf);
  const months = labels.map((label) =>
    label && partOf(label.rest)?.unit === "month" ? partOf(label.rest)!.within : 0,
  );
  if (labels.includes(null) || !months.some(Boolean)) return null;
  const byYear = new Map<number, number[]>();
  labels.forEach(
    (label, at) => months[at] && byYear.set(label!.start, [...(byYear.get(label!.start) ?? []), months[at]]),
  );
  const direction = directionOf([...byYear.values()].flat());
  const inOrder = [...byYear].sort(([a], [b]) => a - b).map(([, own]) => (direction < 0 ? own.toReversed() : own));
  // The first year may begin part of the way through.
  const [first] = inOrder[1] ?? inOrder[0];
  const follows = (own: number[]): boolean =>
    own.every((month, at) => at === 0 || (month + 12 - first) % 12 > (own[at - 1] + 12 - first) % 12);
  const isShown = inOrder.length > 1 || inOrder[0].some((month) => month < first);
  if (first === 1 || !isShown || !inOrder.every(follows)) return "unknown";
  return labels.map((label, at) =>
    `${label!.start + Number(months[at] > 0 && months[at] < first)} ${label!.rest}`.trim(),
  );
}
