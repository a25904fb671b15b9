import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect } from "@playwright/test";

/** Runs the built app in the browser host, and does for a test what a user does in the browser's dialogs. */
export async function launchInBrowser({ browser, root, folder, env, files, locale, colorScheme, watch }) {
  const server = spawn(process.execPath, [join(root, "dist/cli.js"), ...files, "--browser", "--no-open"], {
    cwd: folder,
    env,
  });
  const exited = once(server, "exit");
  let complaints = "";
  server.stderr.on("data", (text) => (complaints += text));
  const [url] = await Promise.race([once(createInterface(server.stdout), "line"), exited]);
  if (typeof url !== "string") throw new Error(`The browser host did not start.\n${complaints}`);

  const context = await browser.newContext({
    viewport: { width: 1280, height: 720 },
    locale,
    colorScheme,
    permissions: ["clipboard-read", "clipboard-write"],
  });
  context.on("page", watch);
  const page = await context.newPage();
  await page.goto(url);

  async function pickProject(title, path, action) {
    await action();
    const chooser = page.getByRole("dialog", { name: title });
    await chooser.getByLabel("File name").fill(path);
    await chooser.getByLabel("File name").press("Enter");
    await expect(chooser).toBeHidden();
  }

  return {
    page,
    request: (name, params) =>
      page.evaluate(
        async (body) => (await fetch("request", { method: "POST", body })).json(),
        JSON.stringify({ name, params }),
      ),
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
      await context.close();
      server.kill("SIGKILL");
      await exited;
    },
  };
}
