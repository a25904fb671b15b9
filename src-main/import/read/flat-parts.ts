// The "of which" lines of a flat table, whose figures are already in the row above them.
import { namesPart, namesTotal } from "../detect/names";
import { isRoundTotal } from "../detect/profile";
import type { Findings } from "../findings";
import { describeRows, differsOnlyBy, type FlatRows, hasFigures } from "./flat-rows";
import { rowSumTest } from "./rounded-sums";

/** A quick test that spares most cells the full one. */
const MAY_BE_PART = /^\W*(?:of\W|o\W+w|incl|there|dont|daru|d[ie] |waar|vara|hera|hvor|w )/i;

interface Parts {
  sure: number[];
  /** The rows after a bare "of which:" that would still fit in the whole. Nothing marks where that list ends. */
  possible: number[];
  whole: number;
}

/** Whether some rows together are no larger than another, in most columns in which they have a figure. */
function fitIn({ amounts }: FlatRows, parts: number[], whole: number): boolean {
  const sums = amounts.map((values) => parts.reduce((sum, row) => sum + (values[row] || 0), 0));
  const verdicts = sums.flatMap((sum, at) => (sum ? Math.abs(sum) <= 1.005 * Math.abs(amounts[at][whole]) : []));
  return verdicts.filter(Boolean).length >= verdicts.length / 2;
}

/** The parts that start at row `first`, which `names` calls one. */
function partsFrom(rows: FlatRows, first: number, names: string[], indents: number[]): Parts {
  const { lines } = rows;
  const whole = first - 1;
  const parts: Parts = { sure: [], possible: [], whole };
  const belongs = (row: number): boolean =>
    row < lines.length && differsOnlyBy(rows, names[row], row, whole) && !namesTotal(names[row]);
  const isMarked = (row: number): boolean => namesPart(names[row]) || indents[row] > indents[whole];
  if (whole < 0 || !hasFigures(rows, whole) || namesPart(names[whole])) return parts;
  let row = first;
  while (belongs(row) && isMarked(row) && fitIn(rows, [row], whole)) parts.sure.push(row++);
  if (parts.sure.length !== 1 || !/^\P{L}*\p{L}+(?:[ /]\p{L}+)?\W*$/u.test(names[first]) || hasFigures(rows, first))
    return parts;

  const startsOwnList = (at: number): boolean => namesPart(names[at + 1] ?? "");
  const list: number[] = [];
  while (belongs(row) && hasFigures(rows, row) && !startsOwnList(row) && fitIn(rows, [...list, row], whole))
    list.push(row++);
  if (lines[list[0]] === lines[first] + 1) parts.sure.push(list.shift()!);
  return { ...parts, possible: list };
}

/** Which of the possible parts must go for the rest to make the table's total, or 100 or 1,000. Null if that shows nothing. */
function provenByTotal(rows: FlatRows, found: Parts[]): number[] | null {
  const isSum = rowSumTest(rows.amounts);
  const all = [...rows.lines.keys()];
  const total = all.findLast((row) => rows.labels.some((texts) => namesTotal(texts[row])));
  const sure = found.flatMap((parts) => parts.sure);
  const readings = [
    found.flatMap(({ possible }) => possible),
    // A last row that completes the whole may do so by chance.
    found.flatMap((parts) =>
      isSum(parts.whole, [...parts.sure, ...parts.possible]) ? parts.possible.slice(0, -1) : parts.possible,
    ),
    [],
  ];
  const makesTotal = (more: number[]): boolean => {
    const gone = new Set([...sure, ...more, total]);
    const rest = all.filter((row) => !gone.has(row));
    if (total !== undefined) return isSum(total, rest);
    return rows.amounts.every((values) => isRoundTotal(rest.reduce((sum, row) => sum + (values[row] || 0), 0)));
  };
  return readings.find(makesTotal) ?? null;
}

/** The rows that are parts of a row above them. Warns of those that may be. */
export function settleParts(rows: FlatRows, indents: number[], findings: Findings): number[] {
  const found: Parts[] = [];
  const strays: number[] = [];
  for (let row = 0; rows.amounts.length > 0 && row < rows.lines.length; row++) {
    const names = rows.labels.find((texts) => MAY_BE_PART.test(texts[row]) && namesPart(texts[row]));
    if (!names) continue;
    const parts = partsFrom(rows, row, names, indents);
    if (parts.sure.length > 0) found.push(parts);
    else if (row > 0 && hasFigures(rows, row - 1) && !namesPart(names[row - 1]) && !/^\W*incl/i.test(names[row]))
      strays.push(row);
    row = parts.sure.at(-1) ?? row;
  }
  const possible = found.flatMap((parts) => parts.possible);
  const proven = possible.length > 0 ? provenByTotal(rows, found) : [];
  const doubtful = [...strays, ...(proven ? [] : possible)].sort((a, b) => a - b);
  if (doubtful.length > 0)
    findings.warn(
      `These rows may be "of which" lines, but nothing shows it, so they are counted: ${describeRows(rows, doubtful)}. Skip any that is a part of another row.`,
    );
  const parts = [...found.flatMap(({ sure }) => sure), ...(proven ?? [])];
  // Where there is only a total and its parts, they are the table.
  const isAll = parts.length === rows.lines.length - 1 && rowSumTest(rows.amounts)(0, parts);
  return isAll && rows.labels.some((texts) => namesTotal(texts[0])) ? [] : parts;
}
