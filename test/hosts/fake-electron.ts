import { EventEmitter } from "node:events";
import { vi } from "vitest";

/** Stands in for the `electron` module, whose binary may be absent. It records calls and draws nothing. */
export function fakeElectron() {
  const windows = [];
  const handlers = new Map();
  const pageSide = new EventEmitter();
  const workArea = { x: 0, y: 0, width: 1920, height: 1080 };

  class BrowserWindow extends EventEmitter {
    destroyed = false;
    webContents = Object.assign(new EventEmitter(), {
      send: (channel, event) => pageSide.emit(channel, { sender: "ipcRenderer" }, event),
      setWindowOpenHandler: vi.fn(),
      printToPDF: vi.fn(async () => Buffer.from("%PDF")),
    });
    loadURL = vi.fn(async () => {});
    setDocumentEdited = vi.fn();
    focus = vi.fn();
    maximize = vi.fn();
    isMinimized = () => false;
    isMaximized = () => false;
    isDestroyed = () => this.destroyed;
    getNormalBounds = () => ({ x: 3000, y: 40, width: 1000, height: 700 });

    constructor(options) {
      super();
      this.options = options;
      windows.push(this);
    }

    close() {
      const preventDefault = vi.fn();
      this.emit("close", { preventDefault });
      if (preventDefault.mock.calls.length === 0) this.destroy();
    }

    destroy() {
      this.destroyed = true;
      electron.app.emit("window-all-closed");
    }
  }

  const ownSender = () => ({
    sender: windows[0].webContents,
    senderFrame: { parent: null, url: windows[0].loadURL.mock.calls[0][0] },
  });

  const electron = {
    app: Object.assign(new EventEmitter(), {
      whenReady: () => Promise.resolve(),
      requestSingleInstanceLock: vi.fn(() => true),
      getSystemLocale: vi.fn(),
      setPath: vi.fn(),
      addRecentDocument: vi.fn(),
      quit: vi.fn(),
    }),
    BrowserWindow,
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: vi.fn() },
    dialog: { showOpenDialog: vi.fn(), showSaveDialog: vi.fn(), showMessageBox: vi.fn(), showErrorBox: vi.fn() },
    nativeTheme: { shouldUseDarkColors: false },
    screen: { getPrimaryDisplay: () => ({ workArea }), getDisplayMatching: () => ({ workArea }) },
    protocol: { registerSchemesAsPrivileged: vi.fn(), handle: vi.fn() },
    session: {
      defaultSession: {
        webRequest: { onBeforeRequest: vi.fn() },
        setPermissionRequestHandler: vi.fn(),
        setPermissionCheckHandler: vi.fn(),
        setSpellCheckerLanguages: vi.fn(),
      },
    },
    ipcMain: { handle: (channel, handler) => handlers.set(channel, handler) },
    ipcRenderer: {
      on: (channel, listener) => pageSide.on(channel, listener),
      invoke: async (channel, ...values) => structuredClone(await handlers.get(channel)(ownSender(), ...values)),
    },
    contextBridge: { exposeInMainWorld: vi.fn() },
    webUtils: { getPathForFile: (file) => file.pathOnDisk ?? "" },
  };
  return { electron, windows, handlers, ownSender };
}
