import { expect } from "@playwright/test";

/** The import dialog. Settings and decisions are named by their labels. */
export class Importing {
  constructor(app) {
    this.app = app;
    this.root = app.page.getByRole("dialog", { name: /^Import/ });
    this.button = this.root.getByRole("button", { name: "Import", exact: true });
    this.asItIs = this.root.getByRole("region", { name: "The file as it is" });
    this.becomes = this.root.getByRole("region", { name: "What it becomes" });
    this.effects = this.root.getByRole("region", { name: "What changes in the project" });
    this.question = this.root.getByRole("group", { name: "Question" });
  }

  /** From the start screen or an open project. Relative paths are taken from `app.folder`. */
  async open(paths) {
    const opener = this.app.page.getByRole("button", { name: /^(Choose files…|Import)$/ }).first();
    await this.app.chooseFiles(paths, () => opener.click());
    await this.settled();
  }

  async settled() {
    await expect(this.root.locator(".import-dialog")).toHaveAttribute("aria-busy", "false", { timeout: 60_000 });
  }

  tab(name) {
    return this.root.getByRole("tab", { name });
  }

  field(label) {
    return this.root.getByLabel(label, { exact: true });
  }

  async set(label, option) {
    await this.field(label).selectOption({ label: option });
    await this.settled();
  }

  async answer(label) {
    await this.question.getByRole("button", { name: label }).first().click();
    await this.settled();
  }

  async apply() {
    await this.button.click();
    await expect(this.root).toBeHidden({ timeout: 60_000 });
  }
}

/** Imports files that need no answer. */
export async function importFiles(app, paths) {
  const dialog = new Importing(app);
  await dialog.open(paths);
  await dialog.apply();
}
