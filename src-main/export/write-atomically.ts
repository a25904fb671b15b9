import { randomUUID } from "node:crypto";
import { access, constants, open, realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { Refusal } from "../contract/problem";

/** A file's content, made a piece at a time as it is written. */
export type Content = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

const LOCKED = "The file or its folder is read-only, or another program has the file open.";
const CAUSES: Record<string, string> = {
  ENOENT: "Its folder does not exist.",
  ENOTDIR: "Its folder does not exist.",
  EISDIR: "A folder has that name.",
  ENOSPC: "The disk is full.",
  EDQUOT: "Your share of the disk is full.",
  EFBIG: "It is larger than the disk allows.",
  ENAMETOOLONG: "The name is too long.",
  EROFS: "The disk is read-only.",
  EACCES: LOCKED,
  EPERM: LOCKED,
  EBUSY: LOCKED,
};

/**
 * Writes beside `path` and then renames, so that a failure or a cancellation leaves what was there. The `atomically`
 * package does not serve here: it never hears of an error in the stream that it is given.
 */
export async function writeAtomically(path: string, content: Content): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const partial = join(dirname(target), `.weighbridge-${randomUUID()}.partial`);
  try {
    const replaced = await stat(target).catch(() => null);
    if (replaced) await access(target, constants.W_OK);
    const file = await open(partial, "wx", replaced?.mode);
    try {
      for await (const piece of content) await file.appendFile(piece);
    } finally {
      await file.close();
    }
    await rename(partial, target);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    const { syscall, code = "", message } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw new Refusal({ file: basename(path), message: `It could not be written. ${CAUSES[code] ?? message}` });
  }
}
