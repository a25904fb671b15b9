import { isUtf8 } from "node:buffer";
import { StringDecoder } from "node:string_decoder";
import { Refusal } from "../../contract/problem";
import { type Bytes, firstBytes } from "../bytes";

export interface FoundEncoding {
  name: string;
  /** False for a code page, which no file declares. */
  certain: boolean;
}

export interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

const MARKS = [
  ["efbbbf", "utf-8"],
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

/** By a byte-order mark, or by the zero that UTF-16 puts beside each digit and separator. */
export function markedEncoding(start: Buffer): string | null {
  const marked = MARKS.find(([mark]) => start.toString("hex", 0, 4).startsWith(mark));
  if (marked) return marked[1];
  const zeros = [0, 0];
  for (let at = 0; at < start.length; at++) if (start[at] === 0) zeros[at % 2]++;
  const [few, many] = [Math.min(...zeros), Math.max(...zeros)];
  if (many < start.length / 10 || few > many / 4) return null;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function isAllUtf8(bytes: Bytes): boolean {
  let carried = Buffer.alloc(0);
  for (const next of bytes.pieces(1 << 20)) {
    const piece = carried.length > 0 ? Buffer.concat([carried, next]) : next;
    // A character may be cut in two, so what follows the last ASCII byte or lead byte waits for the next piece.
    let end = piece.length;
    while (end > 0 && piece.length - end < 4 && piece[end - 1] >= 0x80) if (piece[--end] >= 0xc0) break;
    if (!isUtf8(piece.subarray(0, end))) return false;
    carried = Buffer.from(piece.subarray(end));
  }
  return isUtf8(carried);
}

export async function detectEncoding(bytes: Bytes): Promise<FoundEncoding> {
  const marked = markedEncoding(firstBytes(bytes, 1 << 16));
  if (marked && marked !== "utf-8") return { name: marked, certain: true };
  if (isAllUtf8(bytes)) return { name: "utf-8", certain: true };
  if (marked) return { name: marked, certain: false };
  const { guessCodePage } = await import("./code-page");
  return { name: guessCodePage(bytes), certain: false };
}

export async function decoderFor(encoding: string, file: string): Promise<() => Decoder> {
  if (/^utf-?8$/i.test(encoding)) return () => new StringDecoder("utf8");
  const { default: iconv } = await import("iconv-lite");
  const unknown = `"${encoding}" is not an encoding that can be read. Try utf-8, utf-16le, windows-1252 or shift_jis.`;
  if (!iconv.encodingExists(encoding)) throw new Refusal({ file, message: unknown });
  return () => iconv.getDecoder(encoding);
}
