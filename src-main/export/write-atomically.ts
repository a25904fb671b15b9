import { writeFile } from "node:fs/promises";
import { replaceFile } from "../storage/replace-file";

/** A file's content, made a piece at a time as it is written. */
export type FileContent = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** A failure or a cancellation leaves what was at `path` as it was. */
export function writeAtomically(path: string, content: FileContent): Promise<void> {
  return replaceFile(path, (temporary) => writeFile(temporary, content));
}
