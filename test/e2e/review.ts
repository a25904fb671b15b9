import { expect } from "@playwright/test";
import { Grid } from "./grid";

/** The Review view, worked by keyboard. */
export class Review {
  constructor(page) {
    this.page = page;
    this.grid = new Grid(page);
    this.index = page.getByRole("status", { name: "Index before and after" });
    this.progress = page.getByRole("status", { name: "Progress of the review" });
    this.history = page.getByRole("region", { name: "History" });
  }

  static async open(page) {
    await expect(page.getByRole("tab", { name: "Review" })).toBeVisible();
    await page.keyboard.press("ControlOrMeta+2");
    await expect(page.getByRole("treegrid", { name: "Review" })).toBeFocused();
    return new Review(page);
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Presses the key that asks for a note or a reason, and gives it. */
  async answer(key, label, text) {
    await this.press(key);
    await expect(this.page.getByRole("dialog").getByRole("textbox", { name: label })).toBeFocused();
    await this.page.keyboard.type(`${text}\n`);
    await expect(this.grid.root).toBeFocused();
  }

  async run(title) {
    await this.press("ControlOrMeta+k");
    await this.page.getByRole("combobox", { name: "Find a command" }).pressSequentially(title);
    await expect(this.page.getByRole("option", { selected: true, name: title })).toBeVisible();
    await this.press("Enter");
  }

  async expectColumn(column, textsByCode) {
    for (const [code, text] of Object.entries(textsByCode)) await expect(this.grid.cell(code, column)).toHaveText(text);
  }
}
