import type { Content, FixedSettings } from "../../contract/import-settings";
import { type Problem, Refusal } from "../../contract/problem";
import { isNumber } from "../cells/numbers";
import { filledCells, folded, listed, quoted } from "../cells/text";
import { headOf } from "../rows";
import type { TableSource, TextSource, WorkbookSource } from "../source";
import { decoderFor } from "../text/encoding";
import { detectSeparator, withUnpackedKeys } from "../text/separator";
import { checkLineCount, textPieces, textRows } from "../text/text-rows";
import { planOf, type Table } from "./plan";

export interface ChosenTable extends Table {
  encoding: string;
  sheet: string | null;
  notes: Problem[];
}

async function textTable(
  { name: file, bytes, encoding: found }: TextSource,
  fixed: FixedSettings,
): Promise<ChosenTable> {
  const encoding = fixed.encoding ?? found.name;
  const text = { file, bytes, decoder: await decoderFor(encoding, file) };
  let opening = "";
  for (const piece of textPieces(text)) {
    opening += piece.text;
    if (opening.length > 1 << 20 || opening.split("\n", 30).length === 30) break;
  }
  checkLineCount(text, opening);
  const separator = fixed.separator ?? detectSeparator(opening);
  const doubt =
    encoding === "utf-8"
      ? "The file is UTF-8 but for some bytes, which are shown as \uFFFD. Check its accents."
      : `The file is not UTF-8, and is read as ${encoding}. If its letters look wrong, choose another encoding.`;
  const notes = fixed.encoding || found.certain ? [] : [{ file, message: doubt }];
  const rows = withUnpackedKeys(textRows(text, separator), separator === "\t" ? opening : "");
  return { file, name: file.replace(/^.*[\\/]|\.\w+$/g, ""), separator, rows, encoding, sheet: null, notes };
}

const SHEET_NAMES: Record<Content, RegExp> = {
  classification: /class|struct|hierarch|tree/i,
  weights: /weight|basket/i,
  indexes: /ind(?:ex|ic)/i,
  prices: /price|quote/i,
  table: /data|table/i,
};

/** How much of a table a sheet holds, and how well that fits what is wanted. Covers and contents pages score low. */
function merit(table: Table, holds: Content[] | undefined): number {
  const head = headOf(table.rows);
  const rows = head.rows.map(({ cells }) => filledCells(cells)).filter(({ length }) => length > 1);
  if (rows.length < 2) return head.rows.some(({ cells }) => filledCells(cells).length > 0) ? 0.01 : 0;
  const plan = planOf(table, {}, head);
  const size = Math.log2(2 + rows.reduce((count, cells) => count + cells.filter(isNumber).length, 0));
  const known =
    plan.frame.columns.some(({ hint, period }) => hint !== null || period !== null) || plan.layout === "turned";
  const linked = plan.columns("parent").length + plan.columns("level").length > 0;
  const wanted = holds?.[0];
  const fits = wanted === "table" || (wanted ? plan.holds.includes(wanted) : !plan.holds.includes("table"));
  const figures = plan.roles.some((role) => role === "value" || role === "weight" || role === "price");
  const bonus =
    (wanted === "classification" && linked ? 30 : 0) + (wanted && fits && SHEET_NAMES[wanted].test(table.name) ? 3 : 0);
  return (
    (fits ? 100 : 0) +
    (known ? 20 : 0) +
    (figures || linked ? 20 : 0) +
    bonus +
    size -
    10 * plan.findings.questions.length
  );
}

function sheetTable({ name: file, sheets }: WorkbookSource, fixed: FixedSettings): ChosenTable {
  const tableOf = ({ name, rows }: (typeof sheets)[number]): ChosenTable => ({
    file,
    name,
    rows,
    separator: "",
    encoding: "utf-8",
    sheet: name,
    notes: [],
  });
  const names = (some: typeof sheets): string =>
    listed(
      some.map(({ name }) => quoted(name)),
      12,
    );
  const wanted = fixed.sheet;
  if (typeof wanted === "string") {
    const sheet =
      sheets.find(({ name }) => name === wanted) ??
      sheets.find(({ name }) => folded(name) === folded(wanted)) ??
      sheets[Number(wanted) - 1];
    if (!sheet)
      throw new Refusal({ file, message: `There is no sheet ${quoted(wanted)}. The sheets are ${names(sheets)}.` });
    return tableOf(sheet);
  }
  if (sheets.length === 1) return tableOf(sheets[0]);
  const merits = sheets.slice(0, 100).map((sheet) => merit(tableOf(sheet), fixed.holds) / (sheet.hidden ? 10 : 1));
  // Among sheets much alike, the first is the one that its author put forward.
  const most = Math.max(...merits);
  const chosen = sheets[merits.findIndex((own) => own >= most - Math.min(2, most / 2))];
  const others = sheets.filter((sheet, at) => sheet !== chosen && merits[at] !== 0);
  const notes =
    others.length > 0 ? [{ file, message: `The sheet ${quoted(chosen.name)} is read, and not ${names(others)}.` }] : [];
  return { ...tableOf(chosen), notes };
}

/** Settles the encoding and separator of a text, or the sheet of a workbook. */
export async function chooseTable(source: TableSource, fixed: FixedSettings): Promise<ChosenTable> {
  return source.format === "text" ? textTable(source, fixed) : sheetTable(source, fixed);
}
