import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join, relative, resolve, sep } from "node:path";

/** Where settings, recovery journals and the log are kept. Both hosts use the same one. */
export function defaultDataFolder(): string {
  const { WEIGHBRIDGE_DATA, LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  if (WEIGHBRIDGE_DATA) return resolve(WEIGHBRIDGE_DATA);
  if (process.platform === "win32") return join(LOCALAPPDATA || join(homedir(), "AppData", "Local"), "Weighbridge");
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support", "Weighbridge");
  return join(XDG_DATA_HOME || join(homedir(), ".local", "share"), "weighbridge");
}

/** Holds the browser host's uploads and downloads while it runs. Nothing in it is the user's own copy. */
export const transfersFolder = (dataFolder: string): string => join(dataFolder, "transfers");

/** Whether `path` is `folder` or lies under it. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

export function isRunning(pid: number): boolean {
  try {
    // A killed process keeps its id until its parent has waited for it, which in a container may be never.
    if (process.platform === "linux") return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
