import { crc32, inflateRawSync } from "node:zlib";

const STORED = 0;
const END_RECORD = { signature: Buffer.from("PK\x05\x06", "latin1"), size: 22 };
const END_LOCATOR = { signature: 0x07064b50, size: 20 };
const DIRECTORY_RECORD = { signature: 0x02014b50, size: 46 };
const LOCAL_RECORD_SIZE = 30;
/** Zip64 puts this in a field, and the true number in an extra field of kind 1. Streaming writers use it at any size. */
const ZIP64 = { mark: 0xffffffff, extra: 1 };

/** The message completes "The file is damaged: …". */
export class ZipDamage extends Error {}

export interface Entry {
  /** Unpacked, as the archive states it. `read` gives exactly this much or throws. */
  size: number;
  read(): Buffer;
}

function directoryOf(archive: Buffer, end: number): { start: number; count: number } {
  const locator = end - END_LOCATOR.size;
  if (locator < 0 || archive.readUInt32LE(locator) !== END_LOCATOR.signature)
    return { start: archive.readUInt32LE(end + 16), count: archive.readUInt16LE(end + 10) };
  const record = archive.subarray(Number(archive.readBigUInt64LE(locator + 8)));
  return { start: Number(record.readBigUInt64LE(48)), count: Number(record.readBigUInt64LE(32)) };
}

/** The unpacked size, the packed size and the place of an entry. */
function extentOf(record: Buffer, extras: Buffer): number[] {
  const fields = [24, 20, 42].map((at) => record.readUInt32LE(at));
  if (!fields.includes(ZIP64.mark)) return fields;
  let at = 0;
  while (extras.readUInt16LE(at) !== ZIP64.extra) at += 4 + extras.readUInt16LE(at + 2);
  let taken = 0;
  return fields.map((field) => (field === ZIP64.mark ? Number(extras.readBigUInt64LE(at + 4 + 8 * taken++)) : field));
}

function contentOf(archive: Buffer, record: Buffer, [size, packedSize, place]: number[], name: string): Buffer {
  let content: Buffer;
  try {
    const local = archive.subarray(place);
    const start = LOCAL_RECORD_SIZE + local.readUInt16LE(26) + local.readUInt16LE(28);
    const packed = local.subarray(start, start + packedSize);
    content = record.readUInt16LE(10) === STORED ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 });
  } catch {
    throw new ZipDamage(`${name} inside it cannot be unpacked`);
  }
  if (content.length !== size || crc32(content) !== record.readUInt32LE(16))
    throw new ZipDamage(`${name} inside it does not match its checksum`);
  return content;
}

/**
 * Lists a workbook or a project file by name. fflate's reader is not used because it checks no checksum, and goes on
 * inflating past an entry's stated size.
 */
export function entriesOf(archive: Buffer): Map<string, Entry> {
  const end = archive.lastIndexOf(END_RECORD.signature);
  if (end < 0 || end + END_RECORD.size > archive.length)
    throw new ZipDamage("its end is missing, as happens when a copy is cut short");
  const unreadable = new ZipDamage("its list of contents is unreadable");
  const entries = new Map<string, Entry>();
  try {
    const { start, count } = directoryOf(archive, end);
    for (let [at, left] = [start, count]; left > 0; left--) {
      if (at + DIRECTORY_RECORD.size > end || archive.readUInt32LE(at) !== DIRECTORY_RECORD.signature) throw unreadable;
      const record = archive.subarray(at);
      const nameEnd = DIRECTORY_RECORD.size + record.readUInt16LE(28);
      const extrasEnd = nameEnd + record.readUInt16LE(30);
      const name = record.toString("utf8", DIRECTORY_RECORD.size, nameEnd);
      const extent = extentOf(record, record.subarray(nameEnd, extrasEnd));
      entries.set(name, { size: extent[0], read: () => contentOf(archive, record, extent, name) });
      at += extrasEnd + record.readUInt16LE(32);
    }
  } catch (error) {
    throw error instanceof RangeError ? unreadable : error;
  }
  return entries;
}
