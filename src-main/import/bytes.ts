import { closeSync, openSync, readSync, statSync } from "node:fs";
import { checkLimit } from "../contract/limits";
import { Refusal } from "../contract/problem";

/** A file's content, which a large file gives a piece at a time. */
export interface Bytes {
  size: number;
  /** A piece is valid only until the next is asked for. */
  pieces(size: number): Iterable<Buffer>;
}

const HELD_IN_MEMORY = 1 << 20;

const CAUSES: Record<string, string> = {
  ENOENT: "There is no such file.",
  ENOTDIR: "There is no such file.",
  EISDIR: "This is a folder, not a file.",
  EACCES: "You do not have permission to read this file.",
  EPERM: "You do not have permission to read this file.",
  EBUSY: "Another program has locked this file. Close it there and try again.",
};

function attempt<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Refusal({ file, message: CAUSES[code] ?? `The file cannot be read. ${message}` });
  }
}

function* piecesOnDisk(path: string, file: string, size: number): Generator<Buffer> {
  const handle = attempt(file, () => openSync(path, "r"));
  try {
    const buffer = Buffer.allocUnsafe(size);
    for (let total = 0; ;) {
      const count = attempt(file, () => readSync(handle, buffer));
      if (count === 0) return;
      checkLimit("fileBytes", (total += count), file);
      yield buffer.subarray(0, count);
    }
  } finally {
    closeSync(handle);
  }
}

export function bytesInMemory(buffer: Buffer): Bytes {
  return {
    size: buffer.length,
    *pieces(size) {
      for (let at = 0; at < buffer.length; at += size) yield buffer.subarray(at, at + size);
    },
  };
}

export function bytesOnDisk(path: string, file: string): Bytes {
  const facts = attempt(file, () => statSync(path));
  checkLimit("fileBytes", facts.size, file);
  const pieces = (size: number): Iterable<Buffer> => piecesOnDisk(path, file, size);
  if (facts.isFile() && facts.size > HELD_IN_MEMORY) return { size: facts.size, pieces };
  // A pipe has no size, and can be read only once.
  return bytesInMemory(Buffer.concat(Array.from(pieces(1 << 16), (piece) => Buffer.from(piece))));
}

export function firstBytes(bytes: Bytes, count: number): Buffer {
  for (const piece of bytes.pieces(count)) return piece;
  return Buffer.alloc(0);
}
