import { mkdir, rmdir, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { faultCode } from "./file-faults";

/** A lock is held for one check and one rename. One that stays this long was left by a crash. */
const STALE_MS = 5_000;
const PAUSE_MS = 25;

/** Keeps other Weighbridge processes from replacing a file while `work` runs. Making a folder is atomic on every drive. */
export async function withWriteLock(path: string, work: () => Promise<void>): Promise<void> {
  const lock = join(dirname(path), `.${basename(path).slice(0, 100)}.lock`);
  // A shared drive has a clock of its own, so a lock's age is how long it has been seen here.
  let seen = { made: NaN, at: 0 };
  for (;;) {
    try {
      await mkdir(lock);
      break;
    } catch (error) {
      if (faultCode(error) !== "EEXIST") throw error;
    }
    const made = (await stat(lock).catch(() => null))?.mtimeMs ?? NaN;
    if (made !== seen.made) seen = { made, at: performance.now() };
    else if (performance.now() - seen.at > STALE_MS) await release(lock);
    await pause(PAUSE_MS);
  }
  await work().finally(() => release(lock));
}

async function release(lock: string): Promise<void> {
  await rmdir(lock).catch((error: unknown) => faultCode(error) === "ENOENT" || Promise.reject(error));
}
