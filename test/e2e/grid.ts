import { expect } from "@playwright/test";

/** The tree grid of whichever view is showing. Rows are named by code, and columns by key. */
export class Grid {
  constructor(page) {
    this.page = page;
    this.root = page.getByRole("treegrid");
    this.editor = page.locator(".cell-editor");
  }

  row(code) {
    return this.root.locator(`[role=row][data-code=${JSON.stringify(code)}]`);
  }

  cell(code, column = "label") {
    return this.row(code).locator(`[col-id=${JSON.stringify(column)}]`);
  }

  async cellUnder(code, header) {
    const heading = this.root.getByRole("columnheader", { name: header, exact: true });
    return this.cell(code, await heading.getAttribute("col-id"));
  }

  /** The codes of the rows that are drawn, from the top. */
  codes() {
    return this.root
      .locator("[role=row][data-code]")
      .evaluateAll((rows) => rows.sort((a, b) => a.ariaRowIndex - b.ariaRowIndex).map((row) => row.dataset.code));
  }

  async expectCodes(codes) {
    await expect.poll(() => this.codes()).toEqual(codes);
  }

  /** Types over a cell and presses Enter. */
  async enter(code, column, text) {
    await this.cell(code, column).click();
    await this.page.keyboard.type(text);
    await this.page.keyboard.press("Enter");
  }

  /** Pastes at the cursor through the real clipboard. */
  async paste(text) {
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.page.keyboard.press("ControlOrMeta+v");
  }

  /** Runs a command by its title, through the palette. */
  async run(title) {
    await this.page.keyboard.press("ControlOrMeta+k");
    await this.page.getByRole("combobox", { name: "Find a command" }).fill(title);
    await this.page.getByRole("option", { name: title }).first().click();
  }
}
