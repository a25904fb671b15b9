import { join } from "node:path";
import { writeProject } from "../../src-main/storage/project-file";
import { flatProject } from "../storage/projects";
import { expect, test } from "./app";
import { Grid } from "./grid";

async function open(app) {
  await writeProject(join(app.folder, "cpi.weighbridge"), flatProject(3));
  await app.openProject("cpi.weighbridge");
  return new Grid(app.page);
}

test("a paste that reads both ways is asked about, unless the grid copied it", async ({ app, page }) => {
  const grid = await open(app);
  const total = async () => (await app.request("project.summary")).weightSets[0].total;
  for (const [answer, expected] of [
    ["Cancel", 3],
    ["The comma marks thousands", 12_347],
    ["The comma marks decimals", 14.345],
  ]) {
    await grid.cell("L1", "weight").click();
    await grid.paste("12,345");
    await expect(page.getByRole("dialog")).toContainText("“12,345” can be read in two ways");
    if (answer === "Cancel") await page.keyboard.press("Escape");
    else await page.getByRole("button", { name: answer }).click();
    await expect(page.getByRole("dialog")).toBeHidden();
    await expect.poll(total).toBeCloseTo(expected, 9);
  }
  await grid.cell("L1", "weight").click();
  await page.keyboard.press("ControlOrMeta+c");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain("12.345");
  await grid.cell("L2", "weight").click();
  await page.keyboard.press("ControlOrMeta+v");
  await expect.poll(total).toBeCloseTo(25.69, 9);
});

test("the chosen mark holds at once, keeps unsaved work, and outlasts the run", async ({ app, page }) => {
  const grid = await open(app);
  await grid.enter("L1", "weight", "2.5");
  await grid.run("Decimal mark…");
  await page.getByRole("radio", { name: /^Comma/ }).check();
  await page.getByRole("button", { name: "Use this mark" }).click();
  await expect(grid.cell("L1", "weight")).toHaveText(/^2,5/);
  await app.restart([await app.saveProject("next.weighbridge")]);
  await expect(new Grid(app.page).cell("L1", "weight")).toHaveText(/^2,5/);
});

test("a paste into the open editor, or into an empty project, is asked about too", async ({ app, page }) => {
  const total = async () => (await app.request("project.summary")).weightSets[0].total;
  await page.getByRole("button", { name: "Empty project" }).click();
  await expect(page.getByRole("tab", { name: "Review" })).toBeVisible();
  const grid = new Grid(page);
  await grid.paste("code\tlabel\tweight\nA\tBread\t1.234\nB\tCoal\t766\n");
  await page.getByRole("button", { name: "The point marks thousands" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Import", exact: true }).click();
  await expect.poll(total).toBe(2000);

  await grid.cell("A", "weight").dblclick();
  await expect(grid.editor).toBeFocused();
  await page.keyboard.press("ControlOrMeta+a");
  await grid.paste("12,345\r\n");
  await page.getByRole("button", { name: "The comma marks decimals" }).click();
  await expect.poll(total).toBeCloseTo(778.345, 9);
});

test("a change of mark keeps the view and its weights, and a slip of the mark is caught", async ({ page }) => {
  await page.getByRole("button", { name: /Sample price index/ }).click();
  await page.getByRole("tab", { name: "Review" }).click();
  const weights = page.getByRole("combobox", { name: "Weights", exact: true });
  await weights.selectOption({ label: "2023" });
  const grid = new Grid(page);
  await grid.run("Decimal mark…");
  await page.getByRole("radio", { name: /^Comma/ }).check();
  await page.getByRole("button", { name: "Use this mark" }).click();
  await expect(grid.cell("01", "weight")).toHaveText("137,7");
  await expect(page.getByRole("tab", { name: "Review" })).toHaveAttribute("aria-selected", "true");
  await grid.enter("01", "weight", "*1.025");
  await expect(page.getByRole("alert")).toContainText("would be read as 1025");
  await page.keyboard.press("Escape");

  await page.getByRole("tab", { name: "Indexes" }).click();
  await grid.enter("02.1", "period:2025-12", "101.125");
  await expect(page.getByRole("alert")).toContainText("would be read as 101125");
  await page.keyboard.press("Escape");

  await page.getByRole("tab", { name: "Classification" }).click();
  await grid.cell("02.1").click();
  await grid.run("Split the leaf…");
  await page.getByLabel("Share of part 1").fill("1.125");
  await expect(page.getByRole("alert")).toContainText("The share of part 1: “1.125” would be read as 1125");
  await expect(page.getByRole("button", { name: "Split", exact: true })).toBeDisabled();
  await page.getByLabel("Share of part 1").fill("1,125");
  await expect(page.getByRole("button", { name: "Split", exact: true })).toBeEnabled();
  await page.keyboard.press("Escape");

  await page.getByRole("button", { name: "Export", exact: true }).click();
  await page.getByRole("radio", { name: /^CSV/ }).check();
  await expect(page.getByLabel("Decimal mark").locator(":checked")).toHaveText("Comma (1,5)");
});
