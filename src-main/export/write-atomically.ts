import { open } from "node:fs/promises";
import { replaceFile } from "../storage/replace-file";

/** A file's content, made a piece at a time. A piece may be overwritten once the one after the next is asked for. */
export type FileContent = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** The disk is asked to catch up this often, so that little is left to wait for at the end. */
const BYTES_BETWEEN_FLUSHES = 1 << 23;

/** Work whose failure is thrown where it is later awaited, and is no crash until then. */
function inBackground(work: Promise<void>): Promise<void> {
  work.catch(() => {});
  return work;
}

/** Each piece is written while the next is made. */
async function writePieces(path: string, content: FileContent): Promise<void> {
  const file = await open(path, "w");
  let [writing, flushing, unflushed] = [Promise.resolve(), Promise.resolve(), 0];
  try {
    for await (const piece of content) {
      await writing;
      writing = inBackground(file.writeFile(piece));
      unflushed += piece.length;
      if (unflushed < BYTES_BETWEEN_FLUSHES) continue;
      flushing = inBackground(flushing.then(() => file.datasync()));
      unflushed = 0;
    }
    await Promise.all([writing, flushing]);
  } finally {
    await Promise.allSettled([writing, flushing]);
    await file.close();
  }
}

/** A failure or a cancellation leaves what was at `path` as it was. */
export function writeAtomically(path: string, content: FileContent): Promise<void> {
  return replaceFile(path, (temporary) => writePieces(temporary, content));
}
