import Papa from "papaparse";
import { parseNumber } from "../cells/numbers";
import { hintOf } from "../detect/names";
import type { Rows } from "../rows";

/** Excel's own first line, as in `sep=;`. */
export const SEPARATOR_LINE = /^"?sep=([^\n"])"?[,;\t]*(?:\n|$)/i;

function rowsOf(opening: string, delimiter: string): { rows: string[][]; faults: number } {
  const { data, errors } = Papa.parse<string[]>(opening, { delimiter, newline: "\n", preview: 200 });
  const faults = errors.filter(({ code }) => code === "InvalidQuotes").length;
  return { rows: data.filter((cells) => cells.join("").trim() !== ""), faults };
}

/** How many rows a separator cuts into one same number of cells, with a bonus where it brings out known names. */
function fit(opening: string, separator: string): number {
  const { rows, faults } = rowsOf(opening, separator);
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const alike = Math.max(0, ...counts.values());
  const isName = (cell: string): boolean => !/[,;\t|]/.test(cell) && hintOf(cell) !== null;
  const named = rows.slice(0, 20).some((cells) => cells.length > 1 && cells.slice(0, 12).filter(isName).length >= 2);
  // Commas are common in labels and numbers, so another mark that does nearly as well is the likelier.
  return (alike * (separator === "," ? 1 : 1.5) * (named ? 4 : 1)) / (faults > 0 ? 10 : 1);
}

export function detectSeparator(opening: string): string {
  const declared = SEPARATOR_LINE.exec(opening);
  if (declared) return declared[1];
  const present = ["\t", ";", "|", ",", " "].filter((separator) => opening.includes(separator));
  if (present.join("") === ",") return ",";
  const fits = present
    .filter((separator) => separator !== " ")
    .map((separator) => ({ separator, fit: fit(opening, separator) }))
    .sort((a, b) => b.fit - a.fit);
  if (fits[0]?.fit > 0) return fits[0].separator;
  const [header = [], ...body] = rowsOf(opening.slice(0, opening.lastIndexOf("\n") + 1), " ").rows;
  const even = header.length > 1 && body.length > 0 && body.every(({ length }) => length === header.length);
  return even && body.some((cells) => Number.isFinite(parseNumber(cells.at(-1)!, "."))) ? " " : ",";
}

/** Eurostat packs several columns into the first, under a name such as `unit,coicop,geo\TIME_PERIOD`. */
export function withUnpackedKeys(rows: Rows, opening: string): Rows {
  if (!/^\w+(?:,\w+)+\\\w+\t/.test(opening)) return rows;
  return {
    scan: (visit, report) =>
      rows.scan(
        (cells, line) =>
          visit(
            cells[0]
              .replace(/\\\w+$/, "")
              .split(",")
              .concat(cells.slice(1)),
            line,
          ),
        report,
      ),
  };
}
