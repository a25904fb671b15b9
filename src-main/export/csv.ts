import type { Separator } from "../contract/exporting";
import { LOOKS_LIKE_FORMULA } from "../contract/formula-guard";
import type { DecimalMark } from "../contract/number-format";
import type { ReportProgress } from "../contract/problem";
import type { Records } from "../sheets/records";
import { ByteWriter } from "./byte-writer";

export interface CsvDialect {
  separator: Separator;
  decimalMark: DecimalMark;
  /** Adds the byte-order mark by which Excel knows UTF-8, and ends lines with CR LF. */
  forExcel: boolean;
}

export const PLAIN_CSV: CsvDialect = { separator: ",", decimalMark: ".", forExcel: false };

const SIGNED_NUMBER = /^[+-][\d.,]*(?:e[+-]?\d+)?%?$/i;
/** Every usual separator is quoted, since the program that opens the file may split on another than ours. */
const NEEDS_QUOTES = /[",;\t\r\n]|^ | $/;

function fieldOf(text: string): string {
  const guarded = LOOKS_LIKE_FORMULA.test(text) && !SIGNED_NUMBER.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

function writeLine(out: ByteWriter, records: Records, row: number, dialect: CsvDialect): void {
  const separator = dialect.separator.charCodeAt(0);
  const mark = dialect.decimalMark.charCodeAt(0);
  const lineStart = out.length;
  for (let column = 0; column < records.header.length; column++) {
    if (column > 0) out.byte(separator);
    const start = out.length;
    const value = records.value(row, column);
    if (typeof value === "string") out.text(fieldOf(value));
    else {
      out.number(value, mark);
      if (mark === separator) out.text(fieldOf(out.takeBack(start)));
    }
  }
  // Readers skip an empty line.
  if (out.length === lineStart) out.text('""');
  out.text(dialect.forExcel ? "\r\n" : "\n");
}

/** UTF-8 CSV, in pieces. */
export function* csvContent(records: Records, dialect: CsvDialect, report?: ReportProgress): Generator<Uint8Array> {
  const out = new ByteWriter();
  if (dialect.forExcel) out.text("\uFEFF");
  writeLine(out, { ...records, value: (_, column) => records.header[column] }, 0, dialect);
  for (let row = 0; row < records.rowCount; row++) {
    if (out.hasPiece) {
      report?.(row / records.rowCount);
      yield out.takePiece();
    }
    writeLine(out, records, row, dialect);
  }
  yield out.takePiece();
}
