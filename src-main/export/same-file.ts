import { realpathSync, statSync } from "node:fs";

/** Whether two paths lead to one existing file, through whatever links or letter case. */
export function isSameFile(path: string, other: string): boolean {
  try {
    const [a, b] = [statSync(path, { bigint: true }), statSync(other, { bigint: true })];
    // Some network drives number every file 0.
    return a.ino === 0n ? realpathSync.native(path) === realpathSync.native(other) : a.ino === b.ino && a.dev === b.dev;
  } catch {
    return false;
  }
}
