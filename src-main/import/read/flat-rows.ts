import type { Offer } from "../../contract/problem";
import type { DataColumn } from "../../engine/data";
import { listed, quoted } from "../cells/text";
import type { Column } from "../detect/frame";
import type { Plan } from "../detect/plan";
import { holdsMeasures, holdsPeriods, namesOf } from "../detect/profile";

/** The rows of a flat table, as those who look for sums among them see them. Each list is by row. */
export interface FlatRows {
  labels: string[][];
  /** The columns of figures, without years and codes. */
  amounts: Float64Array[];
  lines: number[];
}

const holdsYears = (column: Column): boolean => /year|(?<![a-z])fy|jahr/i.test(column.name) && holdsPeriods(column);

/** The columns of numbers that measure something. */
export function measuresAmong({ frame }: Plan, columns: DataColumn[]): DataColumn[] {
  const byName = new Map(frame.columns.map((column) => [column.name, column]));
  return columns.filter(({ name, numbers }) => {
    const own = numbers && byName.get(name);
    return own && holdsMeasures(own) && !holdsYears(own);
  });
}

export const flatRowsOf = (plan: Plan, columns: DataColumn[], lines: number[]): FlatRows => ({
  labels: columns.flatMap(({ texts, numbers }) => (numbers ? [] : [texts])),
  amounts: measuresAmong(plan, columns).map(({ numbers }) => numbers!),
  lines,
});

export const hasFigures = ({ amounts }: FlatRows, row: number): boolean =>
  amounts.some((values) => !Number.isNaN(values[row]));

/**
 * Whether `name` is all that sets a row apart from another, but for a code. Beside a name of the row's own, "incl. VAT"
 * or "Net" is only a remark.
 */
export const differsOnlyBy = ({ labels }: FlatRows, name: string, row: number, other: number): boolean =>
  labels.every((texts) => texts[row] === name || texts[row] === texts[other] || /^(?:\S*\d\S*|-*)$/.test(texts[row]));

/** By row, the first of its labels that passes a test, for those of `rows` that have one. */
export function namesLike({ labels }: FlatRows, rows: number[], test: (text: string) => boolean): string[] {
  const names: string[] = [];
  for (const row of rows) names[row] = labels.find((texts) => test(texts[row]))?.[row] ?? "";
  return names;
}

export const KEEP_TOTALS = { label: "Read the rows of totals as data", fix: { keepTotals: true } };

/** A fee or a share may be given for subtotals alone, and goes with their rows. */
export function warnOfEmptied({ findings }: Plan, measures: DataColumn[], left: DataColumn[]): void {
  const holdsFigures = ({ numbers }: DataColumn): boolean => numbers?.some(Boolean) ?? false;
  const filled = new Set(left.filter(holdsFigures).map(({ name }) => name));
  const emptied = measures.filter((column) => !filled.has(column.name) && holdsFigures(column));
  if (emptied.length > 0)
    findings.warn(`The figures in ${namesOf(emptied)} stand only in rows that are skipped, so they are not counted.`, {
      offers: [KEEP_TOTALS],
    });
}

/** A longer list of lines is no flag that anyone would type. */
export const MOST_OFFERED = 50;

export function offerToSkip({ fixed }: Plan, lines: number[]): Offer[] | undefined {
  const skipRows = [...(fixed.skipRows ?? []), ...lines];
  if (skipRows.length > MOST_OFFERED) return undefined;
  return [{ label: lines.length === 1 ? "Leave it out" : "Leave them out", fix: { skipRows } }];
}

/** As in `"Rent" on line 7`. `names` are by row, and a row that has none goes by its last label. */
export function describeRows({ labels, lines }: FlatRows, rows: number[], names: ArrayLike<string> = []): string {
  const nameOf = (row: number): string => names[row] || (labels.findLast((texts) => texts[row] !== "")?.[row] ?? "");
  return listed(rows.map((row) => `${quoted(nameOf(row))} on line ${lines[row]}`));
}
