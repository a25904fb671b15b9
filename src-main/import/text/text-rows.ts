import Papa from "papaparse";
import { formatCount } from "../../contract/listed";
import { checkLimit, LIMITS } from "../../contract/limits";
import { Refusal } from "../../contract/problem";
import type { Bytes } from "../bytes";
import type { Rows } from "../rows";
import type { Decoder } from "./encoding";
import { splitLines } from "./split-lines";

/** Small enough that a piece's cells are dropped while they are still cheap to collect. */
const PIECE_BYTES = 1 << 15;
const LONGEST_ROW = 4_000_000;

export interface Text {
  file: string;
  bytes: Bytes;
  decoder: () => Decoder;
}

/** Decoded, with no byte-order mark, and with every kind of line end as a line feed. */
export function* textPieces({ bytes, decoder }: Text): Generator<{ text: string; fraction: number }> {
  const decode = decoder();
  const plain = (text: string): string => (text.includes("\r") ? text.replace(/\r{1,2}\n|\r/g, "\n") : text);
  let [held, done] = ["", 0];
  for (const piece of bytes.pieces(PIECE_BYTES)) {
    let text = held + decode.write(piece);
    if (done === 0) text = text.replace(/^\uFEFF+/, "");
    if (text.includes("\0")) text = text.replaceAll("\0", "");
    done += piece.length;
    held = text.endsWith("\r\r") ? "\r\r" : text.endsWith("\r") ? "\r" : "";
    yield { text: plain(text.slice(0, text.length - held.length)), fraction: Math.min(1, done / bytes.size) };
  }
  yield { text: plain(held + (decode.end() ?? "")), fraction: 1 };
}

const escaped = (separator: string): string => `\\u${separator.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Quotes each cell that only begins with a quoted word, as `"Red" wine` does. No well-formed text has one. */
function quotedWordMender(separator: string): (text: string) => string {
  const mark = escaped(separator);
  const plain = `[^"\\n${mark}]`;
  const cell = new RegExp(`"(?<=(?:^|${mark})")${plain}+" *[^" \\n${mark}]${plain}*(?=[\\n${mark}])`, "gm");
  return (text) => text.replace(cell, (own) => `"${own.replaceAll('"', '""')}"`);
}

/** Where a space is typed after each separator, papaparse would take a quotation mark after it for text. */
function spaceBeforeQuote(opening: string, separator: string): RegExp | null {
  if (separator === " ") return null;
  const mark = escaped(separator);
  const spaced = new RegExp(`(?<=${mark}) +(?="[^"\\n]+" *(?:${mark}|$))`, "gm");
  return spaced.test(opening) && !opening.includes(`${separator}"`) && !opening.includes('""') ? spaced : null;
}

function linesWithin(cells: string[]): number {
  let count = 0;
  for (const cell of cells) for (let at = cell.indexOf("\n"); at >= 0; at = cell.indexOf("\n", at + 1)) count++;
  return count;
}

/** A stray quotation mark inside a cell is harmless, unless the cell then runs on over other rows or figures. */
function swallowsCells(cell: string, separator: string): boolean {
  return (
    cell.includes('"') &&
    (cell.includes("\n") ||
      cell
        .slice(cell.indexOf('"'))
        .split(separator)
        .slice(1)
        .some((rest) => /^(?:$|"|[\d.,]+$)/.test(rest)))
  );
}

/** Where the first lines are so short that there may be too many, counting is far quicker than reading. */
export function checkLineCount(source: Text, opening: string): void {
  if ((linesWithin([opening]) * source.bytes.size) / opening.length < LIMITS.rows.most / 2) return;
  let count = 0;
  for (const { text } of textPieces(source)) checkLimit("rows", (count += linesWithin([text])), source.file);
}

export function textRows(source: Text, separator: string): Rows {
  const { file } = source;
  const mendQuotedWords = quotedWordMender(separator);
  const unclosed = (line: number): Refusal =>
    new Refusal({
      file,
      line,
      message:
        'A cell opens with a quotation mark that does not close where the cell ends. Close it, and write "" for a mark inside it.',
    });
  return {
    size: source.bytes.size,
    scan(visit, report) {
      const parser = new Papa.Parser({ delimiter: separator, newline: "\n" });
      let line = 1;
      let rest = "";
      let spaced: RegExp | null | undefined;

      const visitRow = (cells: string[]): boolean => {
        if (cells.length > LIMITS.columns.most) checkLimit("columns", cells.length, file);
        return visit(cells, line++);
      };
      /** As `splitLines`, for any text. */
      const parse = (text: string, last: boolean): number => {
        const { data, errors, meta } = parser.parse(text, 0, !last) as Papa.ParseResult<string[]>;
        const faulty = errors.length > 0 ? new Set(errors.map(({ row }) => row)) : null;
        const open = errors.find(({ code }) => code === "MissingQuotes")?.row;
        for (let row = 0; row < data.length; row++) {
          const cells = data[row];
          if (row === open || (faulty?.has(row) && cells.some((cell) => swallowsCells(cell, separator))))
            throw unclosed(line);
          const within = linesWithin(cells);
          if (!visitRow(cells)) return -1;
          line += within;
        }
        return meta.cursor;
      };
      const take = (given: string, last: boolean): boolean => {
        if (spaced === undefined) spaced = spaceBeforeQuote(given, separator);
        const quoted = given.includes('"');
        const text = quoted ? mendQuotedWords(spaced ? given.replace(spaced, "") : given) : given;
        const taken = quoted || last ? parse(text, last) : splitLines(text, separator, visitRow);
        if (taken < 0) return false;
        checkLimit("rows", line - 1, file);
        rest = text.slice(taken);
        if (rest.length <= LONGEST_ROW) return true;
        if (quoted) throw unclosed(line);
        const message = `The limit is ${formatCount(LONGEST_ROW)} characters in a row, and this row has more.`;
        throw new Refusal({ file, line, message });
      };

      for (const { text, fraction } of textPieces(source)) {
        if (!take(rest + text, false)) return false;
        report?.(fraction);
      }
      // MS-DOS programs end a file with Ctrl+Z.
      return rest === "\u001a" || take(rest, true);
    },
  };
}
