import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { isRunning } from "./data-folder";
import { HEARTBEAT_MS } from "./journal";
import { framesIn, type JournalStatus } from "./journal-frames";

/** A journal that has missed a minute of heartbeats is abandoned, even if some process now has its id. */
const SILENCE_MS = 12 * HEARTBEAT_MS;

const recoveryFolder = (dataFolder: string): string => join(dataFolder, "recovery");

export const journalPath = (dataFolder: string, run: string): string =>
  join(recoveryFolder(dataFolder), `${process.pid}-${run}.journal`);

export interface AbandonedJournal extends JournalStatus {
  id: string;
  path: string;
}

function isAbandoned(name: string, path: string): boolean {
  const pid = Number.parseInt(name);
  return pid === process.pid || !isRunning(pid) || Date.now() - statSync(path).mtimeMs > SILENCE_MS;
}

/** Journals of unsaved work that no running app keeps, the latest first. Those with nothing unsaved are deleted. */
export function abandonedJournals(dataFolder: string, ownPath: string): AbandonedJournal[] {
  const folder = recoveryFolder(dataFolder);
  const found: AbandonedJournal[] = [];
  for (const id of existsSync(folder) ? readdirSync(folder) : []) {
    const path = join(folder, id);
    try {
      if (path === ownPath || !/^\d+-.*\.journal(\.tmp)?$/.test(id) || !isAbandoned(id, path)) continue;
      const status = id.endsWith(".tmp") ? undefined : [...framesIn(path)].at(-1)?.status;
      if (status?.edited) found.push({ ...status, id, path });
      else if (status || id.endsWith(".tmp")) rmSync(path);
    } catch {
      // Another window has just taken it. The rest are still to be offered.
    }
  }
  return found.sort((a, b) => b.when.localeCompare(a.when));
}
