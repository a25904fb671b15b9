import { rename } from "node:fs/promises";
import { setTimeout as pause } from "node:timers/promises";
import { faultCode } from "./file-faults";

const TRIES = 8;
const PAUSE_MS = 100;

/** Windows replaces no file that is open, and a virus scanner or an indexer may hold either file for a moment. */
export async function renameWithRetries(from: string, to: string): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (tries === TRIES || !["EBUSY", "EPERM", "EACCES"].includes(faultCode(error) ?? "")) throw error;
      await pause(PAUSE_MS);
    }
  }
}
