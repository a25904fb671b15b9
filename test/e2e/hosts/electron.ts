import { once } from "node:events";
import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { _electron, expect } from "@playwright/test";
import { decimalMarkIn } from "../../../src-main/contract/number-format";
import { settingsIn } from "../../../src-main/storage/settings";

/** Runs the built app in Electron. */
export async function launchInElectron({ binary, root, folder, env, files, locale, region, colorScheme, watch }) {
  // No switch sets the system's region, so its mark is chosen as a user would choose it.
  const settings = settingsIn(env.WEIGHBRIDGE_DATA);
  await settings.update({ decimalMark: settings.read().decimalMark ?? decimalMarkIn(region) });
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
  return {
    ...driveDesktop(electron, page),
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

/** Does for a test what a user does outside the page. A native dialog is out of reach, so it is answered beforehand. */
export function driveDesktop(electron, page) {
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
    async chooseFromMenu(title) {
      const choose = ({ Menu }, title) => {
        const items = Menu.getApplicationMenu().items.flatMap(({ submenu }) => submenu?.items ?? []);
        const item = items.find(({ label, role, enabled }) => label === title && !role && enabled);
        item?.click({});
        return item !== undefined;
      };
      // The menu follows the page a moment later.
      await expect.poll(() => electron.evaluate(choose, title)).toBe(true);
    },
    closeWindow: () => electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close()),
  };
}
