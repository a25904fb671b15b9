import { writeFile } from "node:fs/promises";
import { basename } from "node:path";
import { app, ipcMain, Menu } from "electron";
import { z } from "zod";
import { Refusal } from "../../src-main/contract/problem";
import type { ChosenFile, Menu as PageMenu, Reply } from "../../src-main/contract/transport";
import { replaceFile } from "../../src-main/storage/replace-file";
import type { WorkspaceThread } from "../host/workspace-thread";
import type { Channel } from "./channels";
import { Dialogs } from "./dialogs";
import type { MainWindow } from "./main-window";
import { menuTemplate } from "./menu";
import { PAGE_URL } from "./page-protocol";
import { regionalMark } from "./regional-mark";

const text = z.string();
const menuItem = z.object({ id: text, title: text, shortcut: text.optional(), enabled: z.boolean() });
const menus = z.array(z.object({ title: text, groups: z.array(z.array(menuItem)) }));

/** Answers the preload script. A call is taken only from the top frame of our own page, and only if it is well formed. */
export function connectPage(main: MainWindow, thread: WorkspaceThread): void {
  const { window } = main;
  const { webContents } = window;
  const dialogs = new Dialogs(window);
  let sheetIsOpen = false;
  window.on("sheet-begin", () => (sheetIsOpen = true));
  window.on("sheet-end", () => (sheetIsOpen = false));

  function answer<Values extends unknown[]>(
    channel: Channel,
    schema: z.ZodType<Values>,
    respond: (...values: Values) => unknown,
  ): void {
    ipcMain.handle(channel, ({ sender, senderFrame }, ...values: unknown[]) => {
      if (sender !== webContents || senderFrame?.parent !== null || !senderFrame.url.startsWith(PAGE_URL))
        throw new Error("The call did not come from Weighbridge's page.");
      return respond(...schema.parse(values));
    });
  }

  function showMenus(pageMenus: PageMenu[]): void {
    const template = menuTemplate(pageMenus, process.platform === "darwin", {
      run: (id) => main.send({ type: "command", id }),
      editField: (edit) => Menu.sendActionToFirstResponder(`${edit}:`),
      sheetIsOpen: () => sheetIsOpen,
    });
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  }

  async function savePdf(suggestedName: string): Promise<Reply<string>> {
    const path = await dialogs.chooseDestination("export", suggestedName);
    if (path === null) return { outcome: "cancelled" };
    const pdf = await webContents.printToPDF({ landscape: true, pageSize: "A4" });
    try {
      await replaceFile(path, (temporary) => writeFile(temporary, pdf));
      return { outcome: "done", answer: basename(path) };
    } catch (error) {
      if (error instanceof Refusal) return { outcome: "refused", problems: error.problems };
      throw error;
    }
  }

  const grantReading = (paths: string[]): Promise<ChosenFile[]> =>
    Promise.all(paths.map((path) => thread.grant(path, "read")));

  answer("request", z.tuple([z.unknown(), z.unknown()]), (name, params) => thread.request(name, params));
  answer("listening", z.tuple([]), () => main.pageIsListening());
  answer("cancel", z.tuple([]), () => thread.cancel());
  answer("adoptFiles", z.tuple([z.array(text)]), grantReading);
  answer("chooseFiles", z.tuple([z.enum(["import", "project"])]), async (purpose) => {
    const paths = await dialogs.chooseFiles(purpose);
    if (purpose === "project") paths.forEach((path) => app.addRecentDocument(path));
    return grantReading(paths);
  });
  answer("chooseDestination", z.tuple([z.enum(["export", "project"]), text]), async (purpose, name) => {
    const path = await dialogs.chooseDestination(purpose, name);
    return path === null ? null : thread.grant(path, "write");
  });
  answer("savePdf", z.tuple([text]), savePdf);
  answer("regionalMark", z.tuple([]), () => regionalMark(app.getSystemLocale()));
  answer("setMenus", z.tuple([menus]), showMenus);
  answer("setEdited", z.tuple([z.boolean()]), (edited) => {
    if (process.platform === "darwin") window.setDocumentEdited(edited);
  });
  answer("guardClosing", z.tuple([z.boolean()]), (guarded) => main.guardClosing(guarded));
  answer("answerClosing", z.tuple([z.boolean()]), (agreed) => main.answerClosing(agreed));
  showMenus([]);
}
