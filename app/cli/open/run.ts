import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { Refusal } from "../../../src-main/contract/problem";
import { defaultDataFolder } from "../../../src-main/storage/data-folder";
import { startBrowserHost } from "../../browser/server";
import { builtFile } from "../../host/built-file";
import { WorkspaceThread } from "../../host/workspace-thread";
import { electronBinary, hasDisplay } from "../../host/electron-binary.mjs";

export interface OpenFlags {
  browser?: boolean;
  open: boolean;
  port?: number;
}

/** An Electron that fails within this time never showed a window: it lacks a library or its sandbox. */
const STARTUP_MS = 5000;

export function mistypedCommand([first]: string[]): boolean {
  return first !== undefined && /^[\w-]+$/.test(first) && !existsSync(first);
}

export async function openApp(names: string[], flags: OpenFlags): Promise<void> {
  const missing = names.filter((name) => !existsSync(name) || !statSync(name).isFile());
  if (missing.length > 0) throw new Refusal(missing.map((file) => ({ file, message: "There is no such file." })));
  const files = names.map((name) => resolve(name));
  if (!flags.browser && flags.open && flags.port === undefined) {
    const obstacle = await runElectron(files);
    if (obstacle === null) return;
    process.stderr.write(`${obstacle}, so Weighbridge opens in a browser.\n`);
  }
  await runBrowserHost(files, flags);
}

/** Gives what kept Electron from running, or null once it has run. */
async function runElectron(files: string[]): Promise<string | null> {
  const binary = electronBinary();
  if (!hasDisplay()) return "There is no display for Electron";
  if (!binary) return "Electron's binary is not installed";
  const packageFolder = builtFile("..");
  // An editor's terminal may set ELECTRON_RUN_AS_NODE, under which Electron opens no window.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const started = Date.now();
  const [code] = await once(spawn(binary, [packageFolder, ...files], { stdio: "inherit", env }), "exit").catch(() => [
    1,
  ]);
  if (code !== 0 && Date.now() - started < STARTUP_MS) return "Electron could not start";
  process.exitCode = code === 0 ? 0 : 1;
  return null;
}

async function runBrowserHost(files: string[], { open, port = 0 }: OpenFlags): Promise<void> {
  const thread = new WorkspaceThread(defaultDataFolder(), builtFile("worker.js"));
  try {
    const host = await startBrowserHost(thread, { port, files });
    const stopped = Promise.race(["SIGINT", "SIGTERM", "SIGHUP"].map((signal) => once(process, signal)));
    process.stdout.write(`${host.url}\n`);
    process.stderr.write("Weighbridge is running at that address. Press Ctrl+C to stop it.\n");
    if (open) await openBrowser(host.url);
    await stopped;
    host.close();
  } finally {
    await thread.stop();
  }
}

async function openBrowser(url: string): Promise<void> {
  const { default: open } = await import("open");
  const advise = (): void => void process.stderr.write("No browser could be started. Open the address yourself.\n");
  await open(url).then((browser) => browser.on("error", advise), advise);
}
