import type { Separator } from "../contract/exporting";
import { LOOKS_LIKE_FORMULA } from "../contract/formula-guard";
import type { DecimalMark } from "../contract/number-format";
import type { ReportProgress } from "../contract/problem";
import type { Records } from "../sheets/records";
import { MOST_NUMBER_BYTES, writeNumber } from "./number-bytes";

export interface CsvDialect {
  separator: Separator;
  decimalMark: DecimalMark;
  /** Adds the byte-order mark by which Excel knows UTF-8, and ends lines with CR LF. */
  forExcel: boolean;
}

export const PLAIN_CSV: CsvDialect = { separator: ",", decimalMark: ".", forExcel: false };

const CHUNK_BYTES = 1 << 18;

const SIGNED_NUMBER = /^[+-][\d.,]*(?:e[+-]?\d+)?%?$/i;
/** Every usual separator is quoted, since the program that opens the file may split on another than ours. */
const NEEDS_QUOTES = /[",;\t\r\n]|^ | $/;

function fieldOf(text: string): string {
  const guarded = LOOKS_LIKE_FORMULA.test(text) && !SIGNED_NUMBER.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** Lines of CSV in one buffer, which grows only where a single line needs it. */
class Lines {
  length = 0;
  #bytes = Buffer.allocUnsafeSlow(2 * CHUNK_BYTES);
  #view = new DataView(this.#bytes.buffer);
  readonly #separator: number;
  readonly #mark: number;
  readonly #crlf: boolean;

  constructor({ separator, decimalMark, forExcel }: CsvDialect) {
    this.#separator = separator.charCodeAt(0);
    this.#mark = decimalMark.charCodeAt(0);
    this.#crlf = forExcel;
    if (forExcel) this.length = this.#bytes.write("\uFEFF");
  }

  add(records: Records, row: number): void {
    const columns = records.header.length;
    const room = (columns + 1) * MOST_NUMBER_BYTES;
    const separator = this.#separator;
    const mark = this.#mark;
    let at = this.length;
    let view = this.#reserve(at + room);
    for (let column = 0; column < columns; column++) {
      if (column > 0) view.setUint8(at++, separator);
      const value = records.value(row, column);
      if (typeof value === "number") {
        at = mark === separator ? this.#writeQuotedNumber(value, at) : writeNumber(view, at, value, mark);
      } else {
        const field = fieldOf(value);
        view = this.#reserve(at + 3 * field.length + room);
        at = this.#writeText(field, at);
      }
    }
    // Readers skip an empty line.
    if (at === this.length) at = this.#writeText('""', at);
    if (this.#crlf) view.setUint8(at++, 0x0d);
    view.setUint8(at++, 0x0a);
    this.length = at;
  }

  take(): Uint8Array {
    const taken = this.#bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  #writeQuotedNumber(value: number, at: number): number {
    const end = writeNumber(this.#view, at, value, this.#mark);
    return this.#writeText(fieldOf(this.#bytes.toString("latin1", at, end)), at);
  }

  /** Codes and periods are short and ASCII, and a loop copies those faster than a call to the encoder. */
  #writeText(text: string, at: number): number {
    const bytes = this.#bytes;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 0x7f) return at + bytes.write(text, at);
      bytes[at + i] = code;
    }
    return at + text.length;
  }

  #reserve(size: number): DataView {
    if (size > this.#bytes.length) {
      const larger = Buffer.allocUnsafeSlow(size + CHUNK_BYTES);
      larger.set(this.#bytes);
      this.#bytes = larger;
      this.#view = new DataView(larger.buffer);
    }
    return this.#view;
  }
}

/** UTF-8 CSV. Every chunk is a view of the same buffer: write it out before asking for the next. */
export function* csvContent(records: Records, dialect: CsvDialect, report?: ReportProgress): Generator<Uint8Array> {
  const lines = new Lines(dialect);
  lines.add({ ...records, value: (_, column) => records.header[column] }, 0);
  for (let row = 0; row < records.rowCount; row++) {
    if (lines.length >= CHUNK_BYTES) {
      report?.(row / records.rowCount);
      yield lines.take();
    }
    lines.add(records, row);
  }
  yield lines.take();
}
