import { Refusal } from "../../../src-main/contract/problem";
import type { DataColumn } from "../../../src-main/engine/data";
import { amplify } from "../../../src-main/engine/nesting/amplify";
import { parseRules } from "../../../src-main/engine/nesting/rules";
import { printRecords } from "../output";
import { readTable } from "../reading/read-table";
import { warn } from "../warn";

export interface NestFlags {
  parent?: string;
  name: string;
  rule: string[];
  prefix?: string;
  suffix?: string;
  leading0?: "auto" | number;
  distinct?: boolean;
  before?: string;
  after?: string;
  keep: "all" | "used" | "unused" | "none";
  out?: string;
}

/** Numbers are printed plainly, but digits that may be a code, such as `01` or `9.10`, stay as they were typed. */
function cellOf({ texts, numbers }: DataColumn, row: number, isParent: boolean): string | number {
  const [text, number] = [texts[row], numbers?.[row]];
  if (number === undefined || (isParent && String(number) !== text)) return text;
  return /^\d+(\.\d+)?$/.test(text) && Number(text) === number && String(number) !== text ? text : number;
}

export async function runNest(file: string, { parent: parentName, ...flags }: NestFlags): Promise<void> {
  const rules = parseRules(flags.rule);
  const { table } = await readTable(file, [file], flags);
  const names = table.columns.map(({ name }) => name).join(", ");
  function columnNamed(flag: string, wanted: string): DataColumn {
    const column =
      table.columns.find(({ name }) => name === wanted) ??
      table.columns.find(({ name }) => name.toLowerCase() === wanted.trim().toLowerCase());
    if (column) return column;
    throw new Refusal({ file, message: `${flag}: there is no column “${wanted}”. The columns are ${names}.` });
  }
  if (parentName === undefined && table.columns.length !== 1)
    throw new Refusal({ file, message: `Name the column of parents with --parent. The columns are ${names}.` });
  const parent = parentName === undefined ? table.columns[0] : columnNamed("--parent", parentName);

  const { before, after, keep, prefix = "", suffix = "", leading0 = null, distinct = false } = flags;
  let place = table.columns.length;
  if (before !== undefined) place = table.columns.indexOf(columnNamed("--before", before));
  if (after !== undefined) place = table.columns.indexOf(columnNamed("--after", after)) + 1;
  const kept = (column: DataColumn): boolean => keep === "all" || keep === (column === parent ? "used" : "unused");
  const columns = [...table.columns.slice(0, place).filter(kept), null, ...table.columns.slice(place).filter(kept)];
  if (columns.some((column) => column?.name === flags.name))
    throw new Refusal({ file, message: `There is already a column “${flags.name}”. Give --name another.` });

  const amplified = amplify(parent.texts, rules, { prefix, suffix, leadingZeros: leading0, distinct });
  warn(amplified.notes);
  await printRecords(
    {
      title: "Nested table",
      header: columns.map((column) => column?.name ?? flags.name),
      rowCount: amplified.rows.length,
      value(row, index) {
        const column = columns[index];
        if (!column) return amplified.childOf(row);
        return cellOf(column, amplified.rows[row], column === parent);
      },
    },
    flags.out,
  );
}
