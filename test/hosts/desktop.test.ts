import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { readProject, writeProject } from "../../src-main/storage/project-file";
import { temporaryFolder } from "../documents";
import { flatProject } from "../storage/projects";
import { dist, weightEdit } from "./built-app";
import { fakeElectron } from "./fake-electron";

/** Starts the desktop host on a fake Electron, with the real preload script and the built worker and page. */
async function launch({ folder = temporaryFolder(), files = [], first = true } = {}) {
  const fake = fakeElectron();
  const { app, contextBridge } = fake.electron;
  vi.stubGlobal("document", {});
  vi.resetModules();
  vi.doMock("electron", () => fake.electron);
  app.requestSingleInstanceLock.mockReturnValue(first);
  onTestFinished(async () => {
    app.emit("window-all-closed");
    await expect.poll(() => app.quit.mock.calls.length).toBeGreaterThan(0);
  });
  const { startDesktop } = await import("../../app/desktop/start");
  const argv = ["electron", folder, "--some-switch", ...files];
  await startDesktop({ argv, dataFolder: folder, bundle: join(dist, "page"), worker: join(dist, "worker.js") });
  await import("../../app/desktop/preload");
  const [[, host]] = contextBridge.exposeInMainWorld.mock.calls;
  const heard = [];
  const listen = () => host.listen((...values) => heard.push(values));
  const events = (type) => heard.flat().filter((event) => event.type === type);
  return { ...fake, ...fake.electron, folder, host, window: fake.windows[0], listen, heard, events };
}

function emitCancellable(emitter, name, details = {}, ...values) {
  const preventDefault = vi.fn();
  emitter.emit(name, { ...details, preventDefault }, ...values);
  return preventDefault.mock.calls.length > 0 ? "prevented" : "allowed";
}

test("the window is isolated and sandboxed, and goes nowhere", async () => {
  const { window } = await launch();
  expect(window.options.webPreferences).toEqual({
    preload: expect.stringMatching(/preload\.cjs$/),
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
    webviewTag: false,
    spellcheck: false,
  });
  const { webContents } = window;
  expect(webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: "deny" });
  for (const url of ["https://weighbridge.invalid/", "file:///cpi.csv", "weighbridge://other/"])
    expect(emitCancellable(webContents, "will-frame-navigate", { url })).toBe("prevented");
  expect(emitCancellable(webContents, "will-frame-navigate", { url: "weighbridge://app/" })).toBe("allowed");
});

test("the page gets its bundle under a policy, the clipboard, and nothing else", async () => {
  const { protocol, session } = await launch();
  const fetchPage = (url) => protocol.handle.mock.calls[0][1]({ url });
  const page = await fetchPage("weighbridge://app/");
  expect(await page.text()).toContain("<title>Weighbridge</title>");
  expect(page.headers.get("Content-Security-Policy")).toContain("default-src 'none'; script-src 'self';");
  for (const url of ["weighbridge://app/../worker.js", "weighbridge://app/..%2fworker.js", "weighbridge://other/"])
    expect((await fetchPage(url)).status).toBe(404);

  const { webRequest, setPermissionRequestHandler, setPermissionCheckHandler } = session.defaultSession;
  const cancels = (url) => new Promise((decide) => webRequest.onBeforeRequest.mock.calls[0][0]({ url }, decide));
  expect(await cancels("https://weighbridge.invalid/")).toEqual({ cancel: true });
  expect(await cancels("weighbridge://app/")).toEqual({ cancel: false });
  for (const [permission, granted] of Object.entries({ "clipboard-read": true, media: false, openExternal: false })) {
    expect(setPermissionCheckHandler.mock.calls[0][0](null, permission)).toBe(granted);
    expect(await new Promise((decide) => setPermissionRequestHandler.mock.calls[0][0](null, permission, decide))).toBe(
      granted,
    );
  }
});

test("every call is refused from another window, a frame or another page", async () => {
  const { handlers, ownSender } = await launch();
  const own = ownSender();
  const strangers = [
    { ...own, sender: {} },
    { ...own, senderFrame: null },
    { ...own, senderFrame: { ...own.senderFrame, parent: {} } },
    { ...own, senderFrame: { parent: null, url: "weighbridge://app.invalid/" } },
  ];
  expect(handlers.size).toBeGreaterThan(5);
  for (const handler of handlers.values())
    for (const stranger of strangers) expect(() => handler(stranger)).toThrow("did not come from");
});

test("the page reaches a file only through a dialog or a drop", async () => {
  const { host, dialog, folder } = await launch();
  const path = join(folder, "cpi.weighbridge");
  await host.request("files.openSample", { name: "prices" });
  expect((await host.request("files.save", { file: path })).outcome).toBe("refused");
  expect(await host.adoptFiles([{ name: path, path }])).toEqual([]);
  await expect(host.chooseFiles(path)).rejects.toThrow();

  dialog.showSaveDialog.mockResolvedValueOnce({ canceled: true, filePath: "" });
  expect(await host.chooseDestination("project", "../cpi")).toBeNull();
  expect(dialog.showSaveDialog.mock.calls[0][1].defaultPath).toBe(".._cpi.weighbridge");
  dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath: join(folder, "cpi") });
  await host.request("files.save", { file: (await host.chooseDestination("project", "cpi")).handle });
  expect((await readProject(path)).project.document.sources.length).toBeGreaterThan(0);
  dialog.showMessageBox.mockResolvedValue({ response: 0 });
  expect(await host.chooseDestination("project", "cpi")).toBeNull();

  dialog.showOpenDialog.mockResolvedValue({ canceled: false, filePaths: [path] });
  for (const [file] of [await host.chooseFiles("project"), await host.adoptFiles([{ pathOnDisk: path }])])
    expect((await host.request("files.open", { file: file.handle })).summary.name).toBe("cpi");

  expect(await host.savePdf("view.pdf")).toEqual({ outcome: "done", answer: "cpi.pdf" });
  expect(readFileSync(join(folder, "cpi.pdf"), "utf8")).toBe("%PDF");
  host.setTitle("cpi · edited", true);
  expect(document.title).toBe("cpi · edited");
});

test("files from the command line, a double click and a second instance reach the one window", async () => {
  const folder = temporaryFolder();
  const [first, second, third] = ["a.weighbridge", "b.weighbridge", "c.csv"].map((name) => join(folder, name));
  writeFileSync(first, "");
  const { app, listen, events, heard, windows } = await launch({ folder, files: [first] });
  expect(emitCancellable(app, "open-file", {}, second)).toBe("prevented");
  listen();
  app.emit("second-instance", {}, [], folder, { files: [third] });
  await expect
    .poll(() => events("open").flatMap(({ files }) => files.map(({ name }) => name)), { timeout: 30_000 })
    .toEqual(["a.weighbridge", "b.weighbridge", "c.csv"]);
  expect(heard.every((values) => values.length === 1)).toBe(true);
  expect(windows).toHaveLength(1);

  const later = await launch({ folder, files: [first], first: false });
  expect(later.app.requestSingleInstanceLock).toHaveBeenCalledWith({ files: [first] });
  expect([later.windows.length, later.app.quit.mock.calls.length]).toEqual([0, 1]);
});

test("a launcher may name a file by its URL", async () => {
  const path = join(temporaryFolder(), "März 2026.weighbridge");
  writeFileSync(path, "");
  const { app } = await launch({ files: [pathToFileURL(path).href, "file:///%2F"] });
  expect(app.requestSingleInstanceLock).toHaveBeenCalledWith({ files: [path] });
});

test("the decimal mark is that of the system's region", async () => {
  const { app, host } = await launch();
  const marks = { "de-DE": ",", "de-CH": ".", "en-DE": ",", "en-US@rg=dezzzz": ",", "en-US@posix": ".", c: null };
  for (const [locale, mark] of Object.entries(marks)) {
    app.getSystemLocale.mockReturnValue(locale);
    expect(await host.regionalMark(), locale).toBe(mark);
  }
});

test("with nothing at stake the window is not held back, and its place is kept", async () => {
  const { window, host, listen, folder } = await launch();
  listen();
  host.guardClosing(true);
  host.guardClosing(false);
  expect(emitCancellable(window, "close")).toBe("allowed");
  expect(JSON.parse(readFileSync(join(folder, "window.json"), "utf8")).bounds.width).toBe(1000);
});

test("closing waits for the page's answer, and the window comes back on a screen that exists", async () => {
  const { window, host, listen, events, folder } = await launch();
  listen();
  host.guardClosing(true);
  for (const asked of [1, 2]) {
    expect(emitCancellable(window, "close")).toBe("prevented");
    expect([events("closing").length, window.destroyed]).toEqual([asked, false]);
    host.answerClosing(asked === 2);
  }
  await expect.poll(() => window.destroyed, { timeout: 30_000 }).toBe(true);
  expect((await launch({ folder })).window.options).toMatchObject({ x: 920, y: 40, width: 1000, height: 700 });
});

test("a crashed page is loaded again, and a hung one can be closed, with the work kept either way", async () => {
  const { window, host, listen, folder, app } = await launch();
  await writeProject(join(folder, "cpi.weighbridge"), flatProject(3));
  const [file] = await host.adoptFiles([{ pathOnDisk: join(folder, "cpi.weighbridge") }]);
  await host.request("files.open", { file: file.handle });
  await host.request("grid.edit", weightEdit(1, 5));
  window.webContents.emit("render-process-gone", {}, { reason: "crashed" });
  expect(window.loadURL).toHaveBeenCalledTimes(2);
  expect(existsSync(join(folder, "errors.log"))).toBe(true);
  expect((await host.request("project.summary", {})).answer.edited).toBe(true);

  listen();
  host.guardClosing(true);
  window.close();
  expect(window.destroyed).toBe(false);
  window.close();
  await expect.poll(() => app.quit.mock.calls.length, { timeout: 30_000 }).toBe(1);
  const next = await launch({ folder });
  expect((await next.host.request("files.overview", {})).answer.recoverable).toMatchObject([{ name: "cpi" }]);
});

test("the page's menus become the native menu, whose items run its commands", async () => {
  const { host, Menu, listen, events } = await launch();
  listen();
  host.setMenus([{ title: "File", groups: [[{ id: "file.save", title: "Save", shortcut: "Mod+S", enabled: true }]] }]);
  const items = Menu.setApplicationMenu.mock.lastCall[0].flatMap(({ submenu = [] }) => submenu);
  items.find(({ label }) => label === "Save").click(null, null, {});
  expect(events("command")).toEqual([{ type: "command", id: "file.save" }]);
});
