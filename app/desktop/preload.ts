import { contextBridge, ipcRenderer, webUtils } from "electron";
import type { AppEvent, Host } from "../../src-main/contract/transport";
import { type Channel, EVENT_CHANNEL } from "./channels";

const call = <Answer>(channel: Channel, ...values: unknown[]): Promise<Answer> =>
  ipcRenderer.invoke(channel, ...values);

const host: Host = {
  kind: "desktop",
  request: (name, params) => call("request", name, params),
  listen: (listener) => {
    // The IPC event itself stays on this side: it would hand the page the whole of `ipcRenderer`.
    ipcRenderer.on(EVENT_CHANNEL, (_ipc, event: AppEvent) => listener(event));
    void call("listening");
  },
  cancel: () => void call("cancel"),
  chooseFiles: (purpose) => call("chooseFiles", purpose),
  // Only a file that the user dropped has a path. One that the page made up has none.
  adoptFiles: (dropped) =>
    call(
      "adoptFiles",
      Array.from(dropped, (file) => webUtils.getPathForFile(file)).filter((path) => path !== ""),
    ),
  chooseDestination: (purpose, suggestedName) => call("chooseDestination", purpose, suggestedName),
  deliver: () => Promise.resolve(),
  savePdf: (suggestedName) => call("savePdf", suggestedName),
  regionalMark: () => call("regionalMark"),
  setMenus: (menus) => void call("setMenus", menus),
  setTitle: (title, edited) => {
    // The window takes its title from the document.
    document.title = title;
    void call("setEdited", edited);
  },
  guardClosing: (guarded) => void call("guardClosing", guarded),
  answerClosing: (agreed) => void call("answerClosing", agreed),
};

contextBridge.exposeInMainWorld("weighbridge", host);
