import { Grid } from "./grid";

/** The Table view, with its panels and dialogs. */
export class TableView extends Grid {
  constructor(page) {
    super(page);
    this.dialog = page.getByRole("dialog");
  }

  static async ofSample(page, name) {
    await page.getByRole("button", { name: `Sample ${name}` }).click();
    await page.getByRole("tab", { name: "Table" }).click();
    return new TableView(page);
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  press(name) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  async add(button, item) {
    await this.press(button);
    await this.page.getByRole("menuitem", { name: item, exact: true }).click();
  }
}
