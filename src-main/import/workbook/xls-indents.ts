import { CFB, utils } from "@e965/xlsx";
import type { Indents } from "./indents";

const RECORD = { sheet: 0x85, format: 0xe0, begin: 0x809 };
/** A shared string, a string, a formula and the two kinds of number. Each starts with its row, column and format. */
const CELL_RECORDS = new Set([0xfd, 0x204, 0x06, 0x203, 0x27e]);
const ALIGNED_RIGHT = 3;

/** The indents in each sheet of an Excel 97-2003 file, in the order of its sheets. */
export function xlsIndents(bytes: Buffer): Indents[] {
  const entry = bytes[0] === 0xd0 ? CFB.find(CFB.read(bytes, { type: "buffer" }), "Workbook") : null;
  const stream = Buffer.from(entry?.content ?? []);
  const byFormat: number[] = [];
  const byStart = new Map<number, Indents>();
  let sheet: Indents | undefined;
  for (let at = 0; at + 14 <= stream.length; at += 4 + stream.readUInt16LE(at + 2)) {
    const [kind, body] = [stream.readUInt16LE(at), at + 4];
    if (kind === RECORD.sheet) byStart.set(stream.readUInt32LE(body), new Map());
    else if (kind === RECORD.format)
      byFormat.push((stream[body + 6] & 7) === ALIGNED_RIGHT ? 0 : stream[body + 8] & 15);
    else if (kind === RECORD.begin) sheet = byStart.get(at) ?? sheet;
    else if (CELL_RECORDS.has(kind)) {
      const indent = byFormat[stream.readUInt16LE(body + 4)];
      if (indent > 0)
        sheet?.set(utils.encode_cell({ r: stream.readUInt16LE(body), c: stream.readUInt16LE(body + 2) }), indent);
    }
  }
  return [...byStart.values()];
}
