// From the tables that were read to the inputs of a derivation.
import { type Problem, Refusal } from "../../contract/problem";
import type { DataColumn, FlatTable, WeightTable } from "../../engine/data";
import { sortPeriods } from "../../engine/periods";
import { correspondenceOf } from "../classification/correspondence";
import type { Adjustments, Expenditure, Mapping } from "./state";

/** The file has been read as weights, with a set for each year. Of several columns with no years, the first is taken. */
export function expenditureOf(file: string, tables: readonly WeightTable[]): Expenditure {
  const yearOf = ({ start, name }: WeightTable): string => start ?? /(?<!\d)(?:19|20)\d\d(?!\d)/.exec(name)?.[0] ?? "";
  const byYear = new Map(tables.toReversed().map((table) => [yearOf(table), table]));
  if (byYear.size > 1) byYear.delete("");
  const years = sortPeriods([...byYear.keys()]);
  const lines = new Map<string, number>();
  for (const table of years.map((year) => byYear.get(year)!))
    table.codes.forEach((code, row) => lines.set(code, table.lines?.[row] ?? 0));
  const rows = new Map(Array.from(lines.keys(), (code, row) => [code, row]));
  const amounts = new Float64Array(rows.size * years.length).fill(NaN);
  years.forEach((year, column) => {
    const { codes, weights } = byYear.get(year)!;
    codes.forEach((code, row) => (amounts[rows.get(code)! * years.length + column] = weights[row]));
  });
  return { file, years, codes: [...lines.keys()], lines: Int32Array.from(lines.values()), amounts };
}

export function mappingOf(file: string, table: FlatTable): { mapping: Mapping; notes: Problem[] } {
  const { links, notes } = correspondenceOf(table, file);
  const listed = [...links].flatMap(([from, parts]) => parts.map(({ to, share }) => ({ from, to, share })));
  return { mapping: { file, links: listed }, notes: notes.map((message) => ({ file, message })) };
}

export function adjustmentsOf(file: string, { columns }: FlatTable): Adjustments {
  const named = (pattern: RegExp): DataColumn | undefined => columns.find(({ name }) => pattern.test(name));
  const [factors, reasons] = [named(/factor|multipl/i), named(/reason|note|comment|why/i)];
  const codes = named(/code/i) ?? columns.find((column) => column !== factors && column !== reasons);
  if (!codes || !factors)
    throw new Refusal({ file, message: "A table of adjustments needs the columns code, factor and perhaps reason." });
  const rows = codes.texts.map((code, row) => ({
    code,
    factor: factors.numbers?.[row] ?? Number(factors.texts[row] || NaN),
    reason: reasons?.texts[row] ?? "",
  }));
  const problems = rows.flatMap(({ code, factor }, row) =>
    factor >= 0 && factor < Infinity
      ? []
      : { file, code, message: `Its factor is “${factors.texts[row]}”. Give a number of 0 or more, such as 1.25.` },
  );
  if (problems.length > 0) throw new Refusal(problems);
  return { file, rows };
}
