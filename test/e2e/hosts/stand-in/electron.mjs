// The `electron` module of a main process that runs under Node. Its window is a Chromium page that the test holds.
import { EventEmitter, once } from "node:events";
import { createServer } from "node:http";
import { runInThisContext } from "node:vm";
import { connect } from "./calls.mjs";

const nothing = () => {};
const handlers = new Map();
let serve;
let window;
let applicationMenu;

const callTest = connect(process, {
  evaluate: (source, value) => runInThisContext(`(${source})`)({ app, BrowserWindow, dialog, Menu }, value),
  invoke: (channel, values) =>
    handlers.get(channel)({ sender: window.webContents, senderFrame: { parent: null, url: window.url } }, ...values),
});
process.on("disconnect", () => process.exit());

export const app = Object.assign(new EventEmitter(), {
  whenReady: () => Promise.resolve(),
  requestSingleInstanceLock: () => true,
  getSystemLocale: () => process.env.STAND_IN_REGION,
  setPath: nothing,
  addRecentDocument: nothing,
  quit: () => process.exit(),
  exit: (code) => process.exit(code),
});

export class BrowserWindow extends EventEmitter {
  static getAllWindows = () => [window];
  #destroyed = false;
  webContents = Object.assign(new EventEmitter(), {
    send: (channel, event) => void callTest("send", channel, event),
    printToPDF: (options) => callTest("printToPDF", options),
    setWindowOpenHandler: nothing,
  });
  focus = nothing;
  setDocumentEdited = nothing;
  isMinimized = () => false;
  isMaximized = () => false;
  isDestroyed = () => this.#destroyed;
  getNormalBounds = () => workArea;

  constructor({ webPreferences }) {
    super();
    this.preload = webPreferences.preload;
    // oxlint-disable-next-line typescript/no-this-alias -- The module has one window.
    window = this;
  }

  /** Chromium knows no scheme of the app's, so what the app serves under it is passed on over loopback. */
  async loadURL(url) {
    this.url = url;
    const server = createServer(async (request, response) => {
      const served = await serve({ url: url + request.url.slice(1) });
      response.writeHead(served.status, Object.fromEntries(served.headers));
      response.end(Buffer.from(await served.arrayBuffer()));
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    await callTest("load", `http://127.0.0.1:${server.address().port}/`, this.preload);
  }

  close() {
    let prevented = false;
    this.emit("close", { preventDefault: () => (prevented = true) });
    if (!prevented) this.destroy();
  }

  destroy() {
    this.#destroyed = true;
    app.emit("window-all-closed");
  }
}

export const Menu = {
  buildFromTemplate: (template) => ({
    items: template.map(({ submenu, click, ...item }) => ({
      enabled: true,
      ...item,
      submenu: submenu && Menu.buildFromTemplate(submenu),
      click: (event) => click(item, window, event),
    })),
  }),
  setApplicationMenu: (menu) => (applicationMenu = menu),
  getApplicationMenu: () => applicationMenu,
};

const workArea = { x: 0, y: 0, width: 1920, height: 1080 };
export const screen = { getPrimaryDisplay: () => ({ workArea }), getDisplayMatching: () => ({ workArea }) };
export const dialog = { showErrorBox: (...texts) => console.error(...texts) };
export const ipcMain = { handle: (channel, handler) => handlers.set(channel, handler) };
export const nativeTheme = { shouldUseDarkColors: false };
export const protocol = { registerSchemesAsPrivileged: nothing, handle: (_scheme, handler) => (serve = handler) };
export const session = {
  defaultSession: {
    webRequest: { onBeforeRequest: nothing },
    setPermissionRequestHandler: nothing,
    setPermissionCheckHandler: nothing,
    setSpellCheckerLanguages: nothing,
  },
};
