import { checkLimit } from "../../contract/limits";
import type { ReportProgress } from "../../contract/problem";
import type { DataColumn, FlatTable } from "../../engine/data";
import { clean } from "../cells/text";
import type { Column } from "../detect/frame";
import { namesTotal } from "../detect/names";
import type { Plan } from "../detect/plan";
import { readBody } from "./body";
import { figureReader } from "./figures";

/** Where a flat table's rows came from, for messages about them. */
export interface TableOrigin {
  lines: number[];
  /** The rows whose cell in this column is neither a number nor missing. */
  notNumbers: (column: number) => number[];
}

function figuresOf(plan: Plan, { at }: Column, texts: string[], lines: number[]): (row: number) => number | undefined {
  const figure = figureReader(plan);
  const cells: string[] = [];
  return (row) => {
    cells[at] = texts[row];
    return figure(cells, at, lines[row]);
  };
}

/** A column is numbers where every cell is one or is missing, unless it holds codes such as 011, or 1a and 2b. */
export function dataColumn(plan: Plan, column: Column, texts: string[], lines: number[]): DataColumn {
  const figure = figuresOf(plan, column, texts, lines);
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

/** Whether the last row is named as a total, and some column adds up to it. */
function endsInTotal(columns: DataColumn[], count: number): boolean {
  const addsUp = ({ numbers }: DataColumn): boolean => {
    if (!numbers) return false;
    const sum = numbers.subarray(0, -1).reduce((total, value) => total + (value || 0), 0);
    return sum !== 0 && Math.abs(sum - numbers[count - 1]) <= 0.002 * Math.abs(sum);
  };
  // Beside the name of its group, Total is a member of that group.
  const first = columns.find(({ texts, numbers }) => !numbers && texts[count - 1] !== "");
  return count > 2 && first !== undefined && namesTotal(first.texts[count - 1]) && columns.some(addsUp);
}

export function readFlatRows(
  plan: Plan,
  report?: ReportProgress,
): { table: FlatTable; origin: TableOrigin; whole: boolean } {
  const kept = plan.columns("attribute");
  const texts = kept.map((): string[] => []);
  const lines: number[] = [];
  let last: string[] = [];
  const visit = (cells: string[], line: number): void => {
    checkLimit("nodes", lines.push(line), plan.findings.file);
    checkLimit("values", lines.length * kept.length, plan.findings.file);
    kept.forEach(({ at }, place) => texts[place].push(clean(cells[at])));
    last = cells;
  };
  const whole = readBody(plan, { visit }, report);
  const build = (): DataColumn[] => kept.map((column, place) => dataColumn(plan, column, texts[place], lines));
  let columns = build();
  if (whole && endsInTotal(columns, lines.length)) {
    plan.findings.skip({ cells: last, line: lines.pop()! }, "the total of the rows above");
    for (const column of texts) column.pop();
    columns = build();
  }
  const notNumbers = (place: number): number[] => {
    const figure = figuresOf(plan, kept[place], texts[place], lines);
    return lines.flatMap((_, row) => (figure(row) === undefined ? row : []));
  };
  return { table: { rowCount: lines.length, columns }, origin: { lines, notNumbers }, whole };
}
