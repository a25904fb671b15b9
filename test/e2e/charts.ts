import { expect } from "@playwright/test";

/** The Charts view. */
export class Charts {
  constructor(page) {
    this.page = page;
    this.drawing = page.locator(".chart-drawing").getByRole("img").first();
    this.breadcrumb = page.getByRole("navigation", { name: "Charted branch" });
    this.figures = page.getByRole("group", { name: "Figures in the chart" });
    this.tooltip = page.locator(".chart-tooltip");
  }

  async show(kind) {
    await this.page.getByRole("tab", { name: "Charts" }).click();
    await this.page.getByRole("radio", { name: kind }).check();
  }

  choose(label, option) {
    return this.page.getByRole("combobox", { name: label, exact: true }).selectOption({ label: option });
  }

  /** The labels in the drawing that begin with a text. */
  label(text) {
    return this.drawing.locator("text").filter({ hasText: new RegExp(`^\\s*${text}`) });
  }

  /** The figures that the list gives for a name. */
  figuresOf(name) {
    const button = this.page.getByRole("button", { name, exact: true });
    return this.figures.getByRole("row").filter({ has: button }).getByRole("cell");
  }

  async expectPath(...names) {
    await expect(this.breadcrumb.getByRole("button")).toHaveText(names);
    await expect(this.page.locator(".chart-frame")).toHaveAttribute("aria-busy", "false");
  }

  /** Moves the mouse to a fraction of the drawing's width and height. */
  async pointAt(across, down) {
    const { x, y, width, height } = await this.drawing.boundingBox();
    await this.page.mouse.move(x + across * width, y + down * height, { steps: 2 });
  }

  async clickAt(across, down) {
    await this.pointAt(across, down);
    await this.page.mouse.down();
    await this.page.mouse.up();
  }
}
