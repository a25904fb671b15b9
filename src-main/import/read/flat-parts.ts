// The "of which" lines of a flat table, whose figures are already in the row above them.
import { continuesParts, hintsAtPart, namesPart, namesTotal } from "../detect/names";
import { isRoundTotal } from "../detect/profile";
import type { Plan } from "../detect/plan";
import { describeRows, differsOnlyBy, type FlatRows, hasFigures, namesLike, offerToSkip } from "./flat-rows";
import { rowSumTest } from "./rounded-sums";

/** A quick test that spares most cells the full one. */
const MAY_BE_PART = /^\W*(?:of\W|o\W+w|incl|there|dont|daru|d[ie] |waar|vara|hera|hvor|w )|of which|thereof|darunter/i;

export const mayNamePart = (text: string): boolean => MAY_BE_PART.test(text) && (namesPart(text) || hintsAtPart(text));

interface Parts {
  sure: number[];
  /** The rows whose names only hint at it. */
  hinted: number[];
  /** The rows after an "of which:" that would still fit in the whole. Nothing marks where that list ends. */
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
  const parts: Parts = { sure: [], hinted: [], possible: [], whole };
  const belongs = (row: number): boolean =>
    row < lines.length && differsOnlyBy(rows, names[row], row, whole) && !namesTotal(names[row]);
  const isMarked = (row: number): boolean => mayNamePart(names[row]) || indents[row] > indents[whole];
  const isHinted = (row: number): boolean =>
    hintsAtPart(names[row]) && indents[row] <= indents[whole] && hasFigures(rows, row);
  if (whole < 0 || !hasFigures(rows, whole) || namesPart(names[whole])) return parts;
  let row = first;
  while (belongs(row) && isMarked(row) && fitIn(rows, [row], whole))
    (isHinted(row) ? parts.hinted : parts.sure).push(row++);
  if (hasFigures(rows, first) && parts.sure.length > 0) {
    while (
      belongs(row) &&
      continuesParts(names[row], names[whole]) &&
      fitIn(rows, [...parts.sure, ...parts.possible, row], whole)
    )
      parts.possible.push(row++);
    return parts;
  }
  if (parts.sure.length !== 1 || !/^\P{L}*\p{L}+(?:[ /]\p{L}+)?\W*$/u.test(names[first])) return parts;

  const startsOwnList = (at: number): boolean => namesPart(names[at + 1] ?? "");
  const list: number[] = [];
  while (belongs(row) && hasFigures(rows, row) && !startsOwnList(row) && fitIn(rows, [...list, row], whole))
    list.push(row++);
  if (lines[list[0]] === lines[first] + 1) parts.sure.push(list.shift()!);
  return { ...parts, possible: list };
}

/** Which of the possible parts must go for the rest to make the table's total, or 100 or 1,000. Null if that shows nothing. */
function provenByTotal(rows: FlatRows, found: Parts[], totals: ReadonlySet<number>): number[] | null {
  const isSum = rowSumTest(rows.amounts);
  const all = [...rows.lines.keys()];
  const total = all.findLast((row) => rows.labels.some((texts) => namesTotal(texts[row])));
  const sure = found.flatMap((parts) => parts.sure);
  const hinted = found.flatMap((parts) => parts.hinted);
  const readings = [
    found.flatMap(({ possible }) => possible),
    // A last row that completes the whole may do so by chance.
    found.flatMap((parts) =>
      isSum(parts.whole, [...parts.sure, ...parts.possible]) ? parts.possible.slice(0, -1) : parts.possible,
    ),
    [],
  ].flatMap((more) => [[...hinted, ...more], more]);
  const makesTotal = (more: number[]): boolean => {
    const gone = new Set([...sure, ...more, total]);
    const rest = all.filter((row) => !gone.has(row));
    if (total !== undefined)
      return (
        isSum(total, rest) ||
        isSum(
          total,
          rest.filter((row) => !totals.has(row)),
        )
      );
    return rows.amounts.every((values) => isRoundTotal(rest.reduce((sum, row) => sum + (values[row] || 0), 0)));
  };
  return readings.find(makesTotal) ?? null;
}

/** The rows that are parts of a row above them. Warns of those that may be. */
export function settleParts(
  rows: FlatRows,
  indents: number[],
  totals: () => ReadonlySet<number>,
  plan: Plan,
): number[] {
  const found: Parts[] = [];
  const strays: number[] = [];
  for (let row = 0; rows.amounts.length > 0 && row < rows.lines.length; row++) {
    const names = rows.labels.find((texts) => mayNamePart(texts[row]));
    if (!names) continue;
    const parts = partsFrom(rows, row, names, indents);
    const marked = [...parts.sure, ...parts.hinted];
    if (marked.length > 0) found.push(parts);
    else if (row > 0 && hasFigures(rows, row - 1) && !namesPart(names[row - 1]) && !/^\W*incl/i.test(names[row]))
      strays.push(row);
    row = marked.reduce((last, own) => Math.max(last, own), row);
  }
  const possible = found.flatMap((parts) => [...parts.hinted, ...parts.possible]);
  const proven = possible.length > 0 ? provenByTotal(rows, found, totals()) : [];
  const doubtful = [...strays, ...(proven ? [] : possible)].sort((a, b) => a - b);
  // A list with no end may run on into real rows, which an offer must not take.
  const hinted = found.flatMap((parts) => parts.hinted);
  const areHinted = !proven && hinted.length === doubtful.length;
  if (doubtful.length > 0)
    plan.findings.warn(
      `These rows may be "of which" lines, but nothing shows it, so they are counted: ${describeRows(rows, doubtful, namesLike(rows, doubtful, mayNamePart))}.${areHinted ? "" : " Skip any that is a part of another row."}`,
      {
        offers: areHinted
          ? offerToSkip(
              plan,
              doubtful.map((row) => rows.lines[row]),
            )
          : undefined,
      },
    );
  const parts = [...found.flatMap(({ sure }) => sure), ...(proven ?? [])];
  // Where there is only a total and its parts, they are the table.
  const isAll = parts.length === rows.lines.length - 1 && rowSumTest(rows.amounts)(0, parts);
  return isAll && rows.labels.some((texts) => namesTotal(texts[0])) ? [] : parts;
}
