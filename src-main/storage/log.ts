import { appendFileSync, mkdirSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";

const MOST_BYTES = 1_000_000;

export const logPath = (dataFolder: string): string => join(dataFolder, "errors.log");

/** Adds an unexpected error to the local log. The log before it is kept, and older ones are not. */
export function logError(dataFolder: string, place: string, details: string): void {
  const path = logPath(dataFolder);
  try {
    mkdirSync(dataFolder, { recursive: true, mode: 0o700 });
    if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > MOST_BYTES) renameSync(path, `${path}.old`);
    appendFileSync(path, `${new Date().toISOString()} ${place}\n${details}\n\n`);
  } catch {
    // The error is on the screen too, and a log that cannot be written must not hide it behind another.
  }
}

export const detailsOf = (error: unknown): string => (error instanceof Error && error.stack) || String(error);
