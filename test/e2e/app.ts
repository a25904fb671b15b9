import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { test as base, chromium, expect, type Page } from "@playwright/test";
import { electronBinary, hasDisplay } from "../../app/host/electron-binary.mjs";
import { findBrowser } from "../../app/scripts/find-browser.mjs";
import { launchInBrowser } from "./hosts/browser";
import { launchInElectron } from "./hosts/electron";
import { launchOnStandIn } from "./hosts/stand-in/launch";

export { expect };

/** With no separator at its end: on Windows, a backslash there would escape the quote that Playwright puts after it. */
const root = resolve(fileURLToPath(new URL("../..", import.meta.url)));

/** The running app, the same to a test in either host. An `action` is what the user does to bring a chooser up. */
export class App {
  /** An empty folder of the test's own, where projects can be saved. Relative paths are taken from it. */
  readonly folder: string;
  readonly dataFolder: string;
  readonly kind: "desktop" | "browser";
  /** Errors of the page, and requests that it made beyond its host. Any that are left at the end fail the test. */
  readonly errors: string[] = [];
  readonly #launch;
  #running;

  constructor(scratch, launcher, { locale, region, colorScheme }) {
    this.folder = join(scratch, "work");
    this.dataFolder = join(scratch, "data");
    this.kind = launcher.kind;
    mkdirSync(this.folder);
    const env = { ...process.env, WEIGHBRIDGE_DATA: this.dataFolder };
    this.#launch = (files) =>
      launcher.launch({
        root,
        folder: this.folder,
        env,
        files,
        locale,
        region: region ?? locale,
        colorScheme,
        watch: (page) => this.#watch(page),
      });
  }

  get page(): Page {
    return this.#running.page;
  }

  /** Kills the app if it is running, and starts it with these files on its command line. `page` is then a new one. */
  async restart(files: string[] = []) {
    await this.kill();
    this.#running = await this.#launch(files.map((file) => resolve(this.folder, file)));
    this.page.setDefaultTimeout(30_000);
    await this.page.locator("body > div > *").first().waitFor({ state: "attached" });
  }

  async kill() {
    await this.#running?.kill();
    this.#running = undefined;
  }

  /** Asks the workspace directly, to set a scene or to check one. */
  async request(name: string, params = {}) {
    const reply = await this.#running.request(name, params);
    if (reply.outcome !== "done") throw new Error(`${name}: ${JSON.stringify(reply)}`);
    return reply.answer;
  }

  chooseFiles(paths: string[], action: () => Promise<unknown>) {
    return this.#running.chooseFiles(
      paths.map((path) => resolve(this.folder, path)),
      action,
    );
  }

  async openProject(path: string, action = () => this.page.keyboard.press("ControlOrMeta+o")) {
    const before = (await this.request("project.summary")).session;
    await this.chooseProject(path, action);
    await expect.poll(async () => (await this.request("project.summary")).session).not.toBe(before);
  }

  /** As `openProject`, but it does not wait for the project to open. */
  chooseProject(path: string, action: () => Promise<unknown>) {
    return this.#running.chooseProject(resolve(this.folder, path), action);
  }

  /** Saves under a new name, such as `cpi.weighbridge`, and gives the path. */
  async saveProject(name: string, action = () => this.page.keyboard.press("ControlOrMeta+Shift+s")) {
    const path = resolve(this.folder, name);
    await this.#running.chooseDestination(path, action);
    await expect.poll(() => this.page.title()).toContain(basename(path, ".weighbridge"));
    return path;
  }

  /** Gives the path of the file that the action exported, under the name that the app suggested. */
  receiveExport(action: () => Promise<unknown>): Promise<string> {
    return this.#running.receiveExport(mkdtempSync(join(this.folder, "export-")), action);
  }

  /** On the desktop, chooses an item of the native menu once it is enabled. */
  chooseFromMenu(title: string) {
    return this.#running.chooseFromMenu(title);
  }

  closeWindow() {
    return this.#running.closeWindow();
  }

  #watch(page: Page) {
    page.on("pageerror", (error) => this.errors.push(error.stack ?? error.message));
    page.on("console", (message) => {
      if (message.type() === "error" && !message.text().startsWith("Failed to load resource"))
        this.errors.push(message.text());
    });
    page.on("request", (request) => {
      const url = new URL(request.url());
      const own = !page.url().startsWith("http") || url.origin === new URL(page.url()).origin;
      if (/^(http|ws)/.test(url.protocol) && (!own || url.hostname !== "127.0.0.1"))
        this.errors.push(`The page asked for ${url}`);
    });
  }
}

export const test = base.extend<{ app: App; region: string | null }, { launcher; standIn: boolean }>({
  /** The regional format of a desktop, where it is not that of `locale`. */
  region: [null, { option: true }],
  standIn: [false, { option: true, scope: "worker" }],
  launcher: [
    async ({ standIn }, provide) => {
      const wanted = standIn ? "browser" : process.env.WEIGHBRIDGE_HOST;
      const binary = wanted !== "browser" && hasDisplay() && electronBinary();
      if (binary) {
        console.log(`Testing in Electron (${binary}).`);
        await provide({ kind: "desktop", launch: (options) => launchInElectron({ ...options, binary }) });
        return;
      }
      if (wanted === "desktop") throw new Error("Electron was asked for, but its binary or a display is missing.");
      const executablePath = findBrowser();
      if (!executablePath) throw new Error("No Chromium-family browser was found. `npm test` installs one.");
      const [kind, launch] = standIn ? ["desktop", launchOnStandIn] : ["browser", launchInBrowser];
      console.log(`Testing the ${kind} host in ${executablePath}, not in Electron.`);
      const browser = await chromium.launch({ executablePath });
      await provide({ kind, launch: (options) => launch({ ...options, browser }) });
      await browser.close();
    },
    { scope: "worker" },
  ],
  app: async ({ launcher, locale, region, colorScheme }, provide, testInfo) => {
    const scratch = realpathSync(mkdtempSync(join(tmpdir(), "weighbridge-")));
    const app = new App(scratch, launcher, { locale, region, colorScheme });
    try {
      await app.restart();
      await provide(app);
      if (testInfo.status !== testInfo.expectedStatus)
        await app.page.screenshot({ path: testInfo.outputPath("failure.png") }).catch(() => {});
      const log = join(app.dataFolder, "errors.log");
      expect([...app.errors, ...(existsSync(log) ? [readFileSync(log, "utf8")] : [])], "unexpected errors").toEqual([]);
    } finally {
      await app.kill();
      rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
    }
  },
  page: ({ app }, provide) => provide(app.page),
});
