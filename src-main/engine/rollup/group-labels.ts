import { editableNumber } from "../../contract/number-format";
import { Refusal } from "../../contract/problem";
import type { DataColumn, FlatTable } from "../data";
import { compile } from "../formula/compile";
import { describeUnknownColumn, findColumn, requireColumn } from "../formula/find-column";
import { columnsIn, type Formula, parseFormula } from "../formula/parse";
import { sequence } from "../hierarchy";
import { spellingsOf } from "./spellings";

/** One level of grouping: a column, or a condition and the columns that it reads. */
export interface Level {
  condition: Formula | null;
  columns: DataColumn[];
}

export class UnknownColumn extends Refusal {}

/** Reads a column's name or a condition, and refuses what is neither. */
export function levelOf(text: string, all: readonly DataColumn[]): Level {
  const require = (name: string): DataColumn => {
    const column = findColumn(all, name);
    if (!column) throw new UnknownColumn(describeUnknownColumn(all, name));
    return column;
  };
  if (findColumn(all, text) || !/[[<>=]|^\s*if\s*\(/i.test(text)) return { condition: null, columns: [require(text)] };
  const condition = parseFormula(text);
  const columns = columnsIn(condition).map(require);
  compile(condition, { column: require, rows: sequence(0) });
  return { condition: condition.kind === "column" ? null : condition, columns };
}

/** Each row's label at one level. A function in a condition, as in `[price] > mean([price])`, covers the whole table. */
export function groupLabels({ condition, columns }: Level, rowCount: FlatTable["rowCount"]): readonly string[] {
  if (!condition) return spellingsOf(columns[0].texts).labels;
  const rows = sequence(rowCount);
  const term = compile(condition, { column: (name) => requireColumn(columns, name), rows });
  return Array.from(rows, (row) => {
    const value = term.evaluate(row, rows);
    if (typeof value === "string") return value;
    return term.type === "number" || Number.isNaN(value) ? editableNumber(value) : value ? "TRUE" : "FALSE";
  });
}
