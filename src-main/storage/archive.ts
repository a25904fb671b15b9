import { crc32, deflateRawSync, inflateRawSync } from "node:zlib";
import { Zip, type ZipInputFile } from "fflate";
import { Damage, sizeOf } from "./packing";

const STORED = 0;
const DEFLATED = 8;
const END_RECORD = { signature: Buffer.from("PK\x05\x06", "latin1"), size: 22 };
const DIRECTORY_RECORD = { signature: 0x02014b50, size: 46 };
const LOCAL_RECORD_SIZE = 30;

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

export interface Entry {
  /** Unpacked, as the archive states it. `read` gives exactly this much or throws. */
  size: number;
  read(): Buffer;
}

/**
 * Lists a zip archive by name. fflate's reader is not used because it checks no checksum, and goes on inflating past an
 * entry's stated size.
 */
export function entriesOf(archive: Buffer): Map<string, Entry> {
  const end = archive.lastIndexOf(END_RECORD.signature);
  if (end < 0 || end + END_RECORD.size > archive.length)
    throw new Damage("its end is missing, as happens when a copy is cut short");
  const entries = new Map<string, Entry>();
  let at = archive.readUInt32LE(end + 16);
  for (let left = archive.readUInt16LE(end + 10); left > 0; left--) {
    if (at + DIRECTORY_RECORD.size > end || archive.readUInt32LE(at) !== DIRECTORY_RECORD.signature)
      throw new Damage("its list of contents is unreadable");
    const record = archive.subarray(at);
    const nameEnd = DIRECTORY_RECORD.size + record.readUInt16LE(28);
    const name = record.toString("utf8", DIRECTORY_RECORD.size, nameEnd);
    entries.set(name, { size: record.readUInt32LE(24), read: () => contentOf(archive, record, name) });
    at += nameEnd + record.readUInt16LE(30) + record.readUInt16LE(32);
  }
  return entries;
}

function contentOf(archive: Buffer, record: Buffer, name: string): Buffer {
  const size = record.readUInt32LE(24);
  let content: Buffer;
  try {
    const local = archive.subarray(record.readUInt32LE(42));
    const start = LOCAL_RECORD_SIZE + local.readUInt16LE(26) + local.readUInt16LE(28);
    const packed = local.subarray(start, start + record.readUInt32LE(20));
    content = record.readUInt16LE(10) === STORED ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 });
  } catch {
    throw new Damage(`${name} inside it cannot be unpacked`);
  }
  if (content.length !== size || crc32(content) !== record.readUInt32LE(16))
    throw new Damage(`${name} inside it does not match its checksum`);
  return content;
}
