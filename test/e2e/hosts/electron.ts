import { once } from "node:events";
import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { _electron, expect } from "@playwright/test";

/** Runs the built app in Electron. Playwright cannot reach native dialogs, so each is given its answer beforehand. */
export async function launchInElectron({ binary, root, folder, env, files, locale, colorScheme, watch }) {
  const electron = await _electron.launch({
    executablePath: binary,
    args: [root, `--lang=${locale}`, ...files],
    cwd: folder,
    env,
    locale,
    colorScheme,
  });
  const page = await electron.firstWindow();
  watch(page);
  await page.setViewportSize({ width: 1280, height: 720 });

  async function chooseFiles(filePaths, action) {
    await electron.evaluate(({ dialog }, filePaths) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths });
    }, filePaths);
    await action();
  }

  /** Saves to `path`, or with `intoFolder` under the suggested name in it. Gives the path once the file is there. */
  async function save(path, intoFolder, action) {
    await electron.evaluate(
      ({ dialog }, { path, intoFolder }) => {
        globalThis.savedTo = null;
        dialog.showSaveDialog = async (_window, { defaultPath }) => {
          globalThis.savedTo = intoFolder ? `${path}/${defaultPath.split(/[\\/]/).at(-1)}` : path;
          return { canceled: false, filePath: globalThis.savedTo };
        };
      },
      { path, intoFolder },
    );
    await action();
    const savedTo = () => electron.evaluate(() => globalThis.savedTo);
    await expect.poll(async () => existsSync((await savedTo()) ?? "")).toBe(true);
    return intoFolder ? join(path, basename(await savedTo())) : path;
  }

  return {
    page,
    request: (name, params) =>
      page.evaluate(([name, params]) => window.weighbridge.request(name, params), [name, params]),
    chooseFiles,
    chooseProject: (path, action) => chooseFiles([path], action),
    chooseDestination: (path, action) => save(path, false, action),
    receiveExport: (exportFolder, action) => save(exportFolder, true, action),
    async kill() {
      const launcher = electron.process();
      if (launcher.exitCode !== null) return;
      const exited = once(launcher, "exit");
      // On Windows the process that Playwright holds is a shell, so the app is asked for its own id.
      process.kill(await electron.evaluate(() => process.pid), "SIGKILL");
      await exited;
    },
  };
}
