import { BrowserWindow, dialog, nativeTheme } from "electron";
import type { AppEvent } from "../../src-main/contract/transport";
import { logError } from "../../src-main/storage/log";
import { builtFile } from "../host/built-file";
import type { WorkspaceThread } from "../host/workspace-thread";
import { EVENT_CHANNEL } from "./channels";
import { PAGE_URL } from "./page-protocol";
import { WindowPlace } from "./window-place";

/** A page that crashes again this soon after a reload would go on doing so. */
const CRASH_LOOP_MS = 10_000;

/** The app's one window. The work is in the workspace, so the page can be lost and loaded again at any time. */
export class MainWindow {
  readonly window: BrowserWindow;
  readonly #thread: WorkspaceThread;
  readonly #place: WindowPlace;
  readonly #unopened: string[] = [];
  #listening = false;
  #guarded = false;
  #asking = false;
  #crashedAt = -Infinity;

  constructor(thread: WorkspaceThread) {
    this.#thread = thread;
    this.#place = new WindowPlace(thread.dataFolder);
    this.window = new BrowserWindow({
      ...this.#place.bounds,
      minWidth: 640,
      minHeight: 340,
      title: "Weighbridge",
      backgroundColor: nativeTheme.shouldUseDarkColors ? "#17181b" : "#ffffff",
      webPreferences: {
        preload: builtFile("preload.cjs"),
        contextIsolation: true,
        sandbox: true,
        nodeIntegration: false,
        webviewTag: false,
        spellcheck: false,
      },
    });
    if (this.#place.maximized) this.window.maximize();
    const { webContents } = this.window;
    webContents.setWindowOpenHandler(() => ({ action: "deny" }));
    // A reload by the page counts as a navigation.
    webContents.on("will-frame-navigate", (event) => event.url === PAGE_URL || event.preventDefault());
    webContents.on("render-process-gone", (_event, { reason }) => this.#afterCrash(reason));
    this.window.on("close", (event) => {
      this.#place.remember(this.window);
      // Preventing the close also cancels a quit or a log-out, so it is done only when there is unsaved work. A second
      // close goes through without asking, in case the page has hung. The journal keeps any unsaved work.
      if (!this.#listening || !this.#guarded || this.#asking) return;
      event.preventDefault();
      this.#asking = true;
      this.send({ type: "closing" });
    });
    thread.listen((event) => this.send(event));
    this.#load();
  }

  send(event: AppEvent): void {
    if (!this.window.isDestroyed()) this.window.webContents.send(EVENT_CHANNEL, event);
  }

  /** Files wait until the page is there to hear of them. */
  async open(paths: string[]): Promise<void> {
    this.#unopened.push(...paths);
    if (!this.#listening) return;
    const files = await Promise.all(this.#unopened.splice(0).map((path) => this.#thread.grant(path, "read")));
    if (files.length > 0) this.send({ type: "open", files });
  }

  pageIsListening(): Promise<void> {
    this.#listening = true;
    return this.open([]);
  }

  bringForward(): void {
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
  }

  guardClosing(guarded: boolean): void {
    this.#guarded = guarded;
  }

  answerClosing(agreed: boolean): void {
    this.#asking = false;
    if (agreed && !this.window.isDestroyed()) this.window.destroy();
  }

  #load(): void {
    this.window.loadURL(PAGE_URL).catch((error: unknown) => {
      if (!this.window.isDestroyed()) logError(this.#thread.dataFolder, "window", String(error));
    });
  }

  #afterCrash(reason: string): void {
    if (reason === "clean-exit" || this.window.isDestroyed()) return;
    logError(this.#thread.dataFolder, "window", `The page's process ended: ${reason}`);
    [this.#listening, this.#asking] = [false, false];
    const again = Date.now() - this.#crashedAt < CRASH_LOOP_MS;
    this.#crashedAt = Date.now();
    if (!again) return this.#load();
    dialog.showErrorBox("Weighbridge cannot show its window", "Start it again: it will offer any unsaved work back.");
    this.window.destroy();
  }
}
