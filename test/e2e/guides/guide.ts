import { execSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Locator } from "@playwright/test";
import { readMarkdown } from "../../../app/scripts/read-markdown.mjs";
import { elementsIn, textOf } from "../../../src-renderer/help/elements";
import { type App, expect, test as appTest } from "../app";
import { Importing } from "../importing";

export { expect };

const root = fileURLToPath(new URL("../../..", import.meta.url));

/** A number, a code or a period. */
const FIGURE = String.raw`[+−]?\d+(?:[.,-]\d+)*%?`;
/** A year alone names a basket or a file's column. Every other figure of a guide must be checked. */
const YEAR = /^20\d\d$/;
/** Small text is still sharp at this, in a third of a PNG's bytes. */
const WEBP_QUALITY = 0.7;

const escaped = (text: string) => text.replaceAll(/[.*+?^${}()|[\]\\]/g, "\\$&");

/** What stands between one heading and the next, with a note of what the test has yet to check. */
class Section {
  constructor(title: string, blocks) {
    const elements = elementsIn(blocks);
    const having = (wanted) => elements.filter(({ tag }) => tag === wanted);
    this.title = title.replace(/^\d+\. /, "");
    this.prose = blocks
      .filter(({ tag }) => tag !== "pre")
      .map(textOf)
      .join(" ")
      .replaceAll(/\s+/g, " ");
    this.names = [...having("strong"), ...having("code")].map((name) => textOf(name).replaceAll(/\s+/g, " "));
    const figures = [...this.prose.matchAll(new RegExp(String.raw`(?<![\p{L}\d])${FIGURE}`, "gu"))];
    this.figures = new Map(figures.filter(([text]) => !YEAR.test(text)).map((found) => [found.index, found[0]]));
    this.pictures = new Set(having("img").map(({ attributes }) => attributes.src));
    this.listings = having("pre").map((pre) => ({ language: pre.attributes["data-language"], text: textOf(pre) }));
  }

  unchecked(): string[] {
    const left = [...this.figures.values(), ...this.pictures, ...this.listings.map(({ text }) => text)];
    return left.map((item) => `${this.title}: ${item}`);
  }
}

/**
 * Follows a guide in the running app. A test holds no figure: it reads each from the guide, by a phrase with # in the
 * figure's place. A figure, a picture or a listing that it leaves unchecked fails it.
 */
class Guide {
  readonly #app: App;
  readonly #writesPictures: boolean;
  #sections: Section[] = [];
  #step: Section;

  constructor(app: App, writesPictures: boolean) {
    this.#app = app;
    this.#writesPictures = writesPictures;
    cpSync(join(root, "examples"), join(app.folder, "examples"), { recursive: true });
  }

  open(file: string) {
    const blocks = readMarkdown(readFileSync(join(root, "docs", file), "utf8"), file);
    const starts = blocks.flatMap(({ tag }, i) => (/^h\d$/.test(tag) ? i : []));
    this.#sections = starts.map(
      (start, i) => new Section(textOf(blocks[start]), blocks.slice(start + 1, starts[i + 1])),
    );
  }

  step(title: string) {
    const later = this.#sections.slice(this.#sections.indexOf(this.#step) + 1);
    this.#step = later.find((section) => section.title === title);
    expect(this.#step, `the guide goes on to "${title}"`).toBeDefined();
  }

  /** The name of a control, a key or a file, or text to type. The step must have it in bold or as code. */
  named(name: string): string {
    expect(this.#step.names, `the names in "${this.#step.title}"`).toContain(name);
    return name;
  }

  /** The figures that the step has where the phrase has #. */
  read(phrase: string): string[] {
    const found = new RegExp(phrase.split("#").map(escaped).join(`(${FIGURE})`), "d").exec(this.#step.prose);
    expect(found, `"${this.#step.title}" says "${phrase}"`).not.toBeNull();
    for (const [start] of found.indices.slice(1)) this.#step.figures.delete(start);
    return found.slice(1);
  }

  /** The place shows the phrase's figures, each whole, and in that order. */
  async shows(place: Locator, phrase: string) {
    const whole = this.read(phrase).map((figure) => String.raw`(?<![\d.,−+-])${escaped(figure)}(?![.,-]?\d|%)`);
    await expect(place).toContainText(new RegExp(whole.join("[^]*")), { useInnerText: true });
  }

  /** The phrase has the headline index, and then its period. */
  async showsHeadline(phrase: string) {
    const [index, period] = this.read(phrase);
    await expect(this.#app.page.getByRole("status", { name: "Headline index" })).toContainText(`${period}: ${index} (`);
  }

  /** Clicks a control, in the dialog if one is open. */
  async click(name: string, role = "button") {
    const { page } = this.#app;
    const dialog = page.getByRole("dialog").last();
    const within = (await dialog.count()) > 0 ? dialog : page;
    await within.getByRole(role, { name: this.named(name), exact: true }).click();
  }

  async choose(label: string, option: string) {
    const field = this.#app.page.getByRole("combobox", { name: this.named(label), exact: true });
    await field.selectOption({ label: this.named(option) });
  }

  async fill(label: string, text: string) {
    await this.#app.page.getByLabel(this.named(label), { exact: true }).fill(this.named(text));
  }

  async key(name: string) {
    const key = this.named(name).replace("Ctrl", "ControlOrMeta");
    await this.#app.page.keyboard.press(key.replace(/\b[A-Z]$/, (letter) => letter.toLowerCase()));
  }

  examples(...files: string[]): string[] {
    return files.map((file) => join("examples", this.named(file)));
  }

  /** Brings up the import dialog, with example files in the order in which a chooser lists them. */
  async startImport(button: string, ...files: string[]): Promise<Importing> {
    await this.#app.chooseFiles(this.examples(...files).toSorted(), () => this.click(button));
    const importing = new Importing(this.#app);
    await importing.settled();
    return importing;
  }

  async importFiles(button: string, ...files: string[]) {
    const importing = await this.startImport(button, ...files);
    this.named("Import");
    await importing.apply();
  }

  /** Runs the step's commands in a shell, as from the top of a clone. Each `text` listing is the output of the one before. */
  runCommands() {
    const { folder, dataFolder } = this.#app;
    cpSync(join(root, "dist"), join(folder, "dist"), { recursive: true });
    cpSync(join(root, "package.json"), join(folder, "package.json"));
    const options = { cwd: folder, encoding: "utf8", env: { ...process.env, WEIGHBRIDGE_DATA: dataFolder } };
    const { listings } = this.#step;
    expect(listings, `the commands of "${this.#step.title}"`).not.toEqual([]);
    while (listings.length > 0) {
      const { language, text } = listings.shift();
      expect(language).toBe("sh");
      const printed = text.split("\n").map((command) => execSync(`${command} 2>&1`, options));
      const shown = listings[0]?.language === "text" ? listings.shift().text : "";
      expect(printed.join("").trimEnd(), text).toBe(shown);
      for (const [, file] of text.matchAll(/--out (\S+)/g)) expect(existsSync(join(folder, file)), file).toBe(true);
    }
  }

  /** The step has this picture of the window, of a part of it, or of its top rows. `npm run pictures` writes it. */
  async picture(name: string, { of, height }: { of?: Locator; height?: number } = {}) {
    const file = `pictures/${name}.webp`;
    expect(this.#step.pictures.delete(file), `"${this.#step.title}" shows ${file}`).toBe(true);
    if (!this.#writesPictures) return;
    const { page } = this.#app;
    await page.mouse.move(0, 0);
    // Nothing tells when a chart has finished drawing.
    await page.waitForTimeout(1500);
    const clip = of ? await of.boundingBox() : height && { x: 0, y: 0, width: page.viewportSize().width, height };
    const png = await page.screenshot({ clip, style: ".notices { display: none }" });
    const webp = await page.evaluate(
      async ([source, quality]) => {
        const image = Object.assign(new Image(), { src: `data:image/png;base64,${source}` });
        await image.decode();
        const canvas = Object.assign(document.createElement("canvas"), { width: image.width, height: image.height });
        canvas.getContext("2d").drawImage(image, 0, 0);
        return canvas.toDataURL("image/webp", quality).split(",")[1];
      },
      [png.toString("base64"), WEBP_QUALITY],
    );
    writeFileSync(join(root, "docs", file), webp, "base64");
  }

  unchecked(): string[] {
    return this.#sections.flatMap((section) => section.unchecked());
  }
}

export const test = appTest.extend<{ guide: Guide }>({
  guide: async ({ app }, provide, testInfo) => {
    // Otherwise the history in a picture would name whoever took it.
    await app.request("files.setUser", { name: "Analyst" });
    const guide = new Guide(app, testInfo.config.updateSnapshots === "all");
    await provide(guide);
    if (testInfo.status === "passed")
      expect(guide.unchecked(), "what the guide shows and the test left out").toEqual([]);
  },
});
