import { parseTypedNumber } from "../../../src-main/contract/number-format";
import { type Problem, Refusal } from "../../../src-main/contract/problem";
import { describeUnknownColumn, findColumn } from "../../../src-main/engine/formula/find-column";
import { columnFiguresOf } from "../../../src-main/project/table/figures";
import type { TableSource } from "../../../src-main/project/table/source";
import type { Override } from "../../../src-main/project/table/state";
import { positionsByCode } from "../../../src-main/project/tree";
import type { ReadTable } from "../reading/read-table";
import { warn } from "../warn";
import type { AskedColumn } from "./read-flags";

const HEADER = ["id", "column", "value"];

export function overridesIn(
  file: string,
  { table, lines, decimalMark }: ReadTable,
  source: TableSource,
  asked: AskedColumn[],
): Override[] {
  const [ids, keys, values] = HEADER.map((name) => {
    const column = findColumn(table.columns, name);
    if (!column)
      throw new Refusal({
        file,
        message: `Overrides need the columns id, column and value. ${describeUnknownColumn(table.columns, name)}`,
      });
    return column;
  });
  const columns = asked.map(({ key, column }) => ({ name: key, id: column.id }));
  const overrides = new Map<string, Override>();
  const problems: Problem[] = [];
  ids.texts.forEach((code, row) => {
    const refuse = (message: string): void => void problems.push({ file, line: lines[row], code, message });
    const at = positionsByCode(source.tree).get(code);
    const column = findColumn(columns, keys.texts[row]);
    const value = values.numbers?.[row] ?? parseTypedNumber(values.texts[row], decimalMark) ?? NaN;
    if (at === undefined)
      refuse(
        `The table has no such id. An id is a whole path, such as ${source.tree.codes[1] ?? source.tree.codes[0]}.`,
      );
    if (!column) refuse(describeUnknownColumn(columns, keys.texts[row]));
    if (Number.isNaN(value)) refuse(`An override needs a number, and "${values.texts[row]}" is not one.`);
    if (at === undefined || !column || Number.isNaN(value)) return;
    const cell = `${at} ${column.id}`;
    if ((overrides.get(cell)?.value ?? value) !== value)
      refuse(`An earlier line gives another value for ${column.name}.`);
    overrides.set(cell, { node: source.refer(at), column: column.id, value });
  });
  if (problems.length > 0) throw new Refusal(problems);
  const overridden = new Set(Array.from(overrides.values(), ({ column }) => column));
  warn(
    asked
      .filter(({ column }) => overridden.has(column.id) && columnFiguresOf(source, column).summarises)
      .map(({ key }) => ({
        file,
        message: `${key} is computed from the rows, so an override changes its own cell and no group above it.`,
      })),
  );
  return [...overrides.values()];
}
