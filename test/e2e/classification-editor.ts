import { expect } from "@playwright/test";
import { Grid } from "./grid";

const HEIGHTS = { before: 0.1, inside: 0.5, after: 0.9 };

/** The Classification view, its dialogs and the list of problems. */
export class ClassificationEditor extends Grid {
  constructor(page) {
    super(page);
    this.dialog = page.getByRole("dialog");
    this.problemCount = page.locator(".problem-count");
    this.problems = page.getByRole("complementary", { name: "Problems" });
  }

  static async onEmptyProject(page) {
    await page.getByRole("button", { name: "Empty project" }).press("Enter");
    const editor = new ClassificationEditor(page);
    await expect(editor.root).toBeFocused();
    return editor;
  }

  button(name) {
    return this.dialog.getByRole("button", { name, exact: true });
  }

  /** Presses a button that closes the dialog. */
  async confirm(name) {
    await this.button(name).click();
    await expect(this.dialog).toBeHidden();
    await expect(this.root).toBeFocused();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Like `addChild`, it leaves the editor open, and waits for nothing, as a fast typist would not. */
  async addRow(name) {
    await this.press("Alt+Enter");
    await this.page.keyboard.type(name);
  }

  async addChild(name) {
    await this.press("Alt+Shift+Enter");
    await this.page.keyboard.type(name);
  }

  async expectWeights(weights, total) {
    for (const [code, weight] of Object.entries(weights)) await expect(this.cell(code, "weight")).toHaveText(weight);
    if (total) await expect(this.page.locator(".status-bar")).toContainText(`total ${total}`);
  }

  async drag(code, target, side) {
    await this.cell(code).hover();
    await this.row(code).locator(".ag-drag-handle").hover();
    await this.page.mouse.down();
    const { x, y, height } = await this.cell(target).boundingBox();
    await this.page.mouse.move(x + 150, y + height * HEIGHTS[side], { steps: 6 });
    await expect(this.row(target).locator(`.drop-${side}`).first()).toBeVisible();
    await this.page.mouse.up();
  }
}
