import { existsSync, mkdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { app } from "electron";
import { z } from "zod";
import { WorkspaceThread } from "../host/workspace-thread";
import { connectPage } from "./bridge";
import { MainWindow } from "./main-window";
import { registerScheme, servePage } from "./page-protocol";

/** A Linux launcher may name a file by its URL. One that is not of this machine is left as it is, and so not found. */
function pathOf(argument: string): string {
  try {
    return fileURLToPath(argument);
  } catch {
    return resolve(argument);
  }
}

/** The files on a command line. Switches are left out, as is the app's own folder when it is run unpackaged. */
function filesIn(argv: string[]): string[] {
  const paths = argv.slice(1).flatMap((argument) => (argument.startsWith("-") ? [] : pathOf(argument)));
  return paths.filter((path) => existsSync(path) && statSync(path).isFile());
}

export interface DesktopOptions {
  argv: string[];
  dataFolder: string;
  bundle: string;
  worker: string;
}

/** All that comes before the first `await` has to be done before Electron is ready. */
export async function startDesktop({ argv, dataFolder, bundle, worker }: DesktopOptions): Promise<void> {
  // The lock is on this folder, so apps with different data folders run side by side.
  const profile = join(dataFolder, "electron");
  mkdirSync(profile, { recursive: true, mode: 0o700 });
  app.setPath("userData", profile);
  const files = filesIn(argv);
  if (!app.requestSingleInstanceLock({ files })) return app.quit();
  registerScheme();
  const thread = new WorkspaceThread(dataFolder, worker);

  const main = app.whenReady().then(() => {
    servePage(bundle);
    const window = new MainWindow(thread);
    connectPage(window, thread);
    return window;
  });
  async function open(paths: string[]): Promise<void> {
    const window = await main;
    window.bringForward();
    await window.open(paths);
  }

  app.on("open-file", (event, path) => {
    event.preventDefault();
    void open([path]);
  });
  // Chromium reorders the second instance's arguments, so it sends its files apart from them.
  app.on("second-instance", (_event, _argv, _folder, sent) => {
    void open(z.object({ files: z.array(z.string()) }).safeParse(sent).data?.files ?? []);
  });
  app.on("window-all-closed", () => void thread.stop().then(() => app.quit()));
  await open(files);
}
