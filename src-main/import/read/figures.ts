import type { Offer } from "../../contract/problem";
import { parseNumber } from "../cells/numbers";
import { quoted } from "../cells/text";
import type { Plan } from "../detect/plan";

export const ZERO_IS_MISSING: Offer = { label: "Read each 0 as missing", fix: { zeroIsMissing: true } };

export type FigureReader = (cells: string[], column: number, line: number) => number | undefined;

/** Reads a cell with the file's decimal mark: NaN where it is missing, and undefined where it is no number. */
export function figureReader({ decimalMark, frame: { rows } }: Plan): FigureReader {
  if (decimalMark === "." || !rows.isNumber) return (cells, column) => parseNumber(cells[column] ?? "", decimalMark);
  return (cells, column, line) => parseNumber(cells[column] ?? "", rows.isNumber!(line, column) ? "." : ",");
}

/** An amount such as 300k or $1.2 bn. It is not read, since M stands for a million in one trade and a thousand in another. */
export const isAbbreviated = (cell: string): boolean =>
  /^[-(]?\p{Sc}? ?\d[\d.,]* ?(?:k|m|mm|mn|mio|mln|b|bn|mrd|thousand|million|billion)\.?(?: ?\p{Sc})?\)?$/iu.test(
    cell.trim(),
  );

/** Says why a cell is no number. `what` is as in "weight" or "index for 2024-01". */
export function notANumber({ decimalMark }: Plan, cell: string, what: string): string {
  const [own, other] = decimalMark === "." ? ["point", "comma"] : ["comma", "point"];
  if (parseNumber(cell, decimalMark === "." ? "," : ".") !== undefined)
    return `The ${what}, ${quoted(cell)}, has a decimal ${other}, but the file is read with a decimal ${own}.`;
  if (isAbbreviated(cell)) return `The ${what}, ${quoted(cell)}, is abbreviated. Write the number in full.`;
  if (cell.startsWith("="))
    return `The ${what}, ${quoted(cell)}, is a formula with no result. Open the file in a spreadsheet and save it again.`;
  return `The ${what}, ${quoted(cell)}, is not a number. Correct it, or leave it blank if it is missing.`;
}
