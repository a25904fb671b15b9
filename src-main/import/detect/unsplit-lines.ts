import Papa from "papaparse";
import { isNumber } from "../cells/numbers";
import { filledCells } from "../cells/text";
import type { Head, Rows } from "../rows";

const TRIED_ROWS = 20;
const LEAST_CELLS = 3;

const split = (line: string, delimiter: string): string[] =>
  Papa.parse<string[]>(line, { delimiter, newline: "\n" }).data[0] ?? [];

/** A spreadsheet that opens a CSV file with the wrong separator keeps each line in one cell. Null unless that has happened. */
export function withLinesSplit(all: Rows, head: Head): Rows | null {
  const rows = head.rows
    .slice(0, TRIED_ROWS)
    .map(({ cells }) => filledCells(cells))
    .filter(({ length }) => length > 0);
  const lines = rows.flatMap((cells) => (cells.length === 1 ? cells : []));
  if (lines.length < Math.max(LEAST_CELLS, rows.length * 0.8)) return null;
  const separator = [";", ",", "\t"].find((mark) => {
    const parts = lines.map((line) => split(line, mark));
    const width = parts[parts.length >> 1].length;
    return (
      width >= LEAST_CELLS &&
      parts.filter((cells) => cells.length === width && cells.some(isNumber)).length >= lines.length * 0.6
    );
  });
  if (!separator) return null;
  const cellsOf = (cells: string[]): string[] =>
    filledCells(cells.slice(1)).length > 0 ? cells : split(cells[0] ?? "", separator);
  return { size: all.size, scan: (visit, report) => all.scan((cells, line) => visit(cellsOf(cells), line), report) };
}
