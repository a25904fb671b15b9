import { crc32, deflateRawSync } from "node:zlib";
import { Zip, type ZipInputFile } from "fflate";
import { sizeOf } from "./packing";

const STORED = 0;
const DEFLATED = 8;

export interface NewEntry {
  name: string;
  pieces: Uint8Array[];
  /** Text shrinks several times over. Measured numbers hardly do, and deflating them takes seconds. */
  deflate: boolean;
}

export function checksumOf(pieces: Uint8Array[]): number {
  // zlib takes an empty piece as a call to start again.
  return pieces.reduce((sum, piece) => (piece.length > 0 ? crc32(piece, sum) : sum), 0);
}

/** The bytes of a zip archive, in pieces. Pieces that are not deflated are not copied. */
export function zipped(entries: NewEntry[]): Uint8Array[] {
  const output: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    output.push(piece);
  });
  for (const { name, pieces, deflate } of entries) {
    const entry: ZipInputFile = {
      filename: name,
      size: sizeOf(pieces),
      crc: checksumOf(pieces),
      compression: deflate ? DEFLATED : STORED,
    };
    zip.add(entry);
    for (const piece of deflate ? [deflateRawSync(Buffer.concat(pieces), { level: 1 })] : pieces)
      entry.ondata?.(null, piece as Uint8Array<ArrayBuffer>, false);
    entry.ondata?.(null, new Uint8Array(0), true);
  }
  zip.end();
  return output;
}
