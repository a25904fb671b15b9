// From the tables that were read to the inputs of a derivation.
import { type Problem, Refusal } from "../../contract/problem";
import type { DataColumn, FlatTable, WeightTable } from "../../engine/data";
import { calendarPeriod, sortPeriods } from "../../engine/periods";
import { correspondenceOf } from "../classification/correspondence";
import type { Adjustments, Expenditure, Mapping } from "./state";

/**
 * The file has been read as weights, with a set for each column or period. Quarters or months are added up to years. Of
 * several columns with no years, the first is taken.
 */
export function expenditureOf(
  file: string,
  tables: readonly WeightTable[],
): { expenditure: Expenditure; notes: Problem[] } {
  const byYear = new Map<string, WeightTable[]>();
  for (const table of tables) {
    const year = /(?<!\d)(?:19|20)\d\d(?!\d)/.exec(table.start ?? table.name)?.[0] ?? table.start ?? "";
    if (table.start !== null || !byYear.has(year)) byYear.set(year, [...(byYear.get(year) ?? []), table]);
  }
  if (byYear.size > 1) byYear.delete("");
  const most = Math.max(...Array.from(byYear.values(), ({ length }) => length));
  const whole = most > 1 ? (calendarPeriod(tables[0].start!)?.perYear ?? most) : 1;
  const [years, partial] = [true, false].map((is) =>
    sortPeriods([...byYear.keys()].filter((year) => (byYear.get(year)!.length === whole) === is)),
  );
  if (years.length === 0)
    throw new Refusal({ file, message: `No year has all its ${whole} periods. Give amounts for whole years.` });
  const lacking = partial.length > 0 ? ` These years are incomplete, and are left out: ${partial.join(", ")}.` : "";
  const notes = whole > 1 ? [{ file, message: `Each year's ${whole} periods are added up.${lacking}` }] : [];

  const lines = new Map<string, number>();
  for (const table of years.flatMap((year) => byYear.get(year)!))
    table.codes.forEach((code, row) => lines.set(code, table.lines?.[row] ?? 0));
  const rows = new Map(Array.from(lines.keys(), (code, row) => [code, row]));
  const amounts = new Float64Array(rows.size * years.length).fill(NaN);
  years.forEach((year, column) => {
    for (const { codes, weights } of byYear.get(year)!)
      codes.forEach((code, row) => {
        const cell = rows.get(code)! * years.length + column;
        if (weights[row] >= 0) amounts[cell] = (amounts[cell] || 0) + weights[row];
      });
  });
  return {
    expenditure: { file, years, codes: [...lines.keys()], lines: Int32Array.from(lines.values()), amounts },
    notes,
  };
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
    // 10% or +10% could mean a tenth, or a tenth more.
    factor >= 0 && factor < Infinity && !/[%+]/.test(factors.texts[row])
      ? []
      : {
          file,
          code,
          message: `Its factor is “${factors.texts[row]}”. Give a plain number of 0 or more, such as 1.1 for 10% more.`,
        },
  );
  if (problems.length > 0) throw new Refusal(problems);
  return { file, rows };
}
