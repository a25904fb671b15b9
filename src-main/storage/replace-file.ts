import { access, chmod, chown, constants, open, readdir, realpath, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { explainFileFault } from "./file-faults";
import { renameWithRetries } from "./rename-with-retries";
import { withWriteLock } from "./write-lock";

const LEFTOVER = /^\.weighbridge-[0-9a-f]{12}\.tmp$/;
const LEFTOVER_AGE_MS = 24 * 3600 * 1000;

const ignore = (): void => {};

/**
 * Has `write` fill a temporary file beside `path`, and puts it in place once it is whole and on the disk. Whatever goes
 * wrong, `path` holds either all of the old content or all of the new. `lastCheck` may throw to keep the old: no other
 * call that has one replaces the file between that check and the rename.
 */
export async function replaceFile(
  path: string,
  write: (temporaryPath: string) => Promise<void>,
  lastCheck?: () => Promise<void>,
): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const unique = Math.floor(Math.random() * 16 ** 12)
    .toString(16)
    .padStart(12, "0");
  const temporary = join(dirname(target), `.weighbridge-${unique}.tmp`);
  try {
    const old = await stat(target).catch(() => null);
    // A rename would replace a read-only file without a word.
    if (old) await access(target, constants.W_OK);
    await write(temporary);
    await flush(temporary, "r+");
    if (old) {
      // Colleagues keep their access. Not every drive has owners and modes.
      await chown(temporary, -1, old.gid).catch(ignore);
      await chmod(temporary, old.mode).catch(ignore);
    }
    const putInPlace = (): Promise<void> => renameWithRetries(temporary, target);
    await (lastCheck ? withWriteLock(target, () => lastCheck().then(putInPlace)) : putInPlace());
  } catch (error) {
    await rm(temporary, { force: true }).catch(ignore);
    throw explainFileFault(error, path, "written");
  }
  // Windows cannot flush a folder.
  await flush(dirname(target), "r").catch(ignore);
  await removeLeftovers(dirname(target)).catch(ignore);
}

/** A crash in the middle of a write leaves its temporary file. A recent one may be a colleague's save in progress. */
async function removeLeftovers(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    const path = join(folder, name);
    if (LEFTOVER.test(name) && Date.now() - (await stat(path)).mtimeMs > LEFTOVER_AGE_MS) await rm(path);
  }
}

async function flush(path: string, flags: string): Promise<void> {
  const file = await open(path, flags);
  await file.sync().finally(() => file.close());
}
