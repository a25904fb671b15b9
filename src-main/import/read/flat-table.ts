import { checkLimit } from "../../contract/limits";
import type { ReportProgress } from "../../contract/problem";
import type { DataColumn, FlatTable } from "../../engine/data";
import { isMissing, isNumber } from "../cells/numbers";
import { clean } from "../cells/text";
import type { Column } from "../detect/frame";
import type { Plan } from "../detect/plan";
import { readBody } from "./body";
import { compactPivotOf } from "./compact-pivot";
import { figureReader } from "./figures";
import { rowsAfterGrandTotal, settleTotals } from "./flat-totals";
import { fillDownHeadings } from "./heading-rows";
import { signedByMarks } from "./ledger-marks";
import { summingHeadings } from "./summing-headings";

/** Where a flat table's rows came from, for messages about them. */
export interface TableOrigin {
  lines: number[];
  /** The rows whose cell in this column is neither a number nor missing. */
  notNumbers: (column: number) => number[];
}

function numberReaderOf(
  plan: Plan,
  { at }: Column,
  texts: string[],
  lines: number[],
): (row: number) => number | undefined {
  const figure = figureReader(plan);
  const cells: string[] = [];
  return (row) => {
    cells[at] = texts[row];
    return figure(cells, at, lines[row]);
  };
}

/** A column is numbers where every cell is one or is missing, unless it holds codes such as 011, or 1a and 2b. */
export function dataColumn(plan: Plan, column: Column, texts: string[], lines: number[]): DataColumn {
  const figure = numberReaderOf(plan, column, texts, lines);
  const numbers = new Float64Array(texts.length);
  let [found, lettered] = [0, 0];
  for (let row = 0; row < texts.length; row++) {
    const value = figure(row);
    if (value === undefined || /^0\d/.test(texts[row])) return { name: column.name, texts, numbers: null };
    numbers[row] = value;
    if (!Number.isNaN(value)) found++;
    if (/\d[a-z]$/i.test(texts[row])) lettered++;
  }
  const isText = lettered > found / 2 || (found === 0 && texts.some((text) => /\p{L}/u.test(text)));
  return { name: column.name, texts, numbers: isText ? null : numbers };
}

const DASHES = /^[-–—=_]*$/;
const UNIT =
  /^[[(]?(?:in )?(?:units?|[A-Z]{3}|[\p{Sc}%‰#]|per ?cent|pct|number|kg|t|tonnes|pcs|hours|days|years)? ?(?:k|m|mn|bn|['’]?000s|['’]000|thousands?|millions?|billions?)?[\])]?$/u;

/** Whether the first row names nothing, and holds only dashes or a unit over each column of figures. */
function startsWithUnits(columns: string[][]): boolean {
  const holdsFigures = (texts: string[]): boolean => isNumber(texts.slice(1).find((text) => !isMissing(text)) ?? "");
  const fits = (texts: string[]): boolean =>
    DASHES.test(texts[0]) || (holdsFigures(texts) ? UNIT.test(texts[0]) : /^units?:?$/i.test(texts[0]));
  return columns.some(holdsFigures) && columns.every(fits);
}

export function readFlatRows(
  plan: Plan,
  report?: ReportProgress,
): { table: FlatTable; origin: TableOrigin; whole: boolean } {
  let kept = plan.columns("attribute");
  let texts = kept.map((): string[] => []);
  let lines: number[] = [];
  const visit = (cells: string[], line: number): void => {
    checkLimit("nodes", lines.push(line), plan.findings.file);
    checkLimit("values", lines.length * kept.length, plan.findings.file);
    kept.forEach(({ at }, place) => texts[place].push(clean(cells[at])));
  };
  const whole = readBody(plan, { visit }, report);

  function skip(rows: number[], reason: string): void {
    for (const row of rows) {
      const cells = plan.frame.columns.map(() => "");
      kept.forEach(({ at }, place) => (cells[at] = texts[place][row]));
      plan.findings.skip({ cells, line: lines[row] }, reason);
    }
    const gone = new Set(rows);
    const stays = (_: unknown, row: number): boolean => !gone.has(row);
    [texts, lines] = [texts.map((column) => column.filter(stays)), lines.filter(stays)];
  }
  const build = (): DataColumn[] =>
    kept.map((column, place) => {
      const read = (cells: string[]): DataColumn => dataColumn(plan, column, cells, lines);
      return signedByMarks(plan, read(texts[place]), lines, read);
    });

  if (startsWithUnits(texts)) skip([0], "a row of units");
  let columns = build();
  const beyond = whole && !plan.fixed.keepTotals ? rowsAfterGrandTotal(columns) : [];
  if (beyond.length > 0) {
    skip(beyond, "other matter under the grand total");
    columns = build();
  }
  const pivot = whole && !plan.fixed.keepTotals && compactPivotOf(columns);
  if (pivot) {
    const names = kept[columns.findIndex(({ numbers }) => !numbers)];
    kept = [...pivot.groups.map((_, level) => ({ ...names, name: `Level ${level + 1}` })), ...kept];
    texts = [...pivot.groups, ...texts];
    skip(pivot.groupRows, "groups, each the sum of the rows under it");
    columns = build();
  }
  const summing = whole && !plan.fixed.keepTotals ? summingHeadings(columns) : [];
  if (summing.length > 0) {
    skip(summing, "subtotals, each the sum of the rows beside it");
    columns = build();
  }
  const totals = plan.fixed.keepTotals ? [] : settleTotals(plan, columns, lines);
  if (totals.length > 0) {
    skip(totals, "the total of other rows");
    columns = build();
  }
  const headings = fillDownHeadings(columns);
  if (headings.length > 0) {
    skip(headings, "headings, which name the group of the rows under them");
    columns = build();
  }
  const notNumbers = (place: number): number[] => {
    const figure = numberReaderOf(plan, kept[place], texts[place], lines);
    return lines.flatMap((_, row) => (figure(row) === undefined ? row : []));
  };
  return { table: { rowCount: lines.length, columns }, origin: { lines, notNumbers }, whole };
}
