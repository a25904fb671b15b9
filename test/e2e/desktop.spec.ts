import { readFileSync } from "node:fs";
import { expect, test } from "./app";
import { Grid } from "./grid";

test.skip(({ launcher }) => launcher.kind !== "desktop", "A browser has no native menu.");

async function editedSample(app) {
  await app.chooseFromMenu("Open the sample price index");
  const grid = new Grid(app.page);
  await grid.enter("02.1", "weight", "50");
  await expect(grid.cell("02.1", "weight")).toHaveText(/^50/);
  return grid;
}

test("Undo in the menu is for the field that has the focus, and otherwise for the project", async ({ app, page }) => {
  const grid = await editedSample(app);
  const find = page.getByRole("searchbox", { name: "Find" });
  await find.pressSequentially("0");
  await app.chooseFromMenu("Undo");
  await expect(find).toHaveValue("");
  expect((await app.request("project.summary")).edited).toBe(true);

  await grid.cell("02.1", "weight").click();
  await app.chooseFromMenu("Undo");
  await expect(grid.cell("02.1", "weight")).not.toHaveText(/^50/);
});

test("closing the window asks about unsaved work", async ({ app, page }) => {
  await editedSample(app);
  await app.closeWindow();
  await page.getByRole("dialog").getByRole("button", { name: "Cancel" }).click();
  expect((await app.request("project.summary")).edited).toBe(true);
});

test("Save as PDF gives a chart one page", async ({ app, page }) => {
  await editedSample(app);
  await page.getByRole("tab", { name: "Charts" }).click();
  await expect(page.getByRole("button", { name: "PNG" })).toBeEnabled();
  const path = await app.receiveExport(() => app.chooseFromMenu("Save as PDF…"));
  expect(readFileSync(path, "latin1").match(/\/Type \/Page\b/g)).toHaveLength(1);
});

test.describe("in English, with a German region", () => {
  test.use({ locale: "en-US", region: "de-DE" });

  test("figures have a decimal comma", async ({ app }) => {
    const grid = await editedSample(app);
    await grid.enter("02.1", "weight", "12,345");
    await expect(grid.cell("02.1", "weight")).toHaveText(/^12,3/);
  });
});
