import { join } from "node:path";
import { expect } from "@playwright/test";
import { runBrowserHost } from "../../hosts/run-browser-host";

export async function openPage({ browser, locale, colorScheme, watch }) {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 720 },
    locale,
    colorScheme,
    permissions: ["clipboard-read", "clipboard-write"],
  });
  context.on("page", watch);
  return context.newPage();
}

/** Runs the built app in the browser host, and does for a test what a user does in the browser's dialogs. */
export async function launchInBrowser({ browser, root, folder, env, files, locale, colorScheme, watch }) {
  const host = await runBrowserHost({ command: [process.execPath, join(root, "dist/cli.js"), ...files], folder, env });
  const page = await openPage({ browser, locale, colorScheme, watch });
  await page.goto(host.url);

  async function pickProject(title, path, action) {
    await action();
    const chooser = page.getByRole("dialog", { name: title });
    await chooser.getByLabel("File name").fill(path);
    await chooser.getByLabel("File name").press("Enter");
    await expect(chooser).toBeHidden();
  }

  return {
    page,
    request: host.request,
    async chooseFiles(paths, action) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), action()]);
      await chooser.setFiles(paths);
    },
    chooseProject: (path, action) => pickProject("Open a project", path, action),
    chooseDestination: (path, action) => pickProject("Save the project", path, action),
    async receiveExport(exportFolder, action) {
      const [download] = await Promise.all([page.waitForEvent("download"), action()]);
      const path = join(exportFolder, download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    async kill() {
      await page.context().close();
      await host.kill();
    },
  };
}
