import { readFileSync } from "node:fs";
import { join } from "node:path";
import { AxeBuilder } from "@axe-core/playwright";
import ExcelJS from "exceljs";
import { writeProject } from "../../src-main/storage/project-file";
import { twoYears } from "../workspace/review/two-years";
import { expect, test } from "./app";
import { Review } from "./review";

async function begin(app) {
  await writeProject(join(app.folder, "start.weighbridge"), { document: twoYears(), history: [] });
  await app.restart(["start.weighbridge"]);
  return Review.open(app.page);
}

test("a whole review by keyboard is saved, reopened and reported", async ({ app }) => {
  let review = await begin(app);
  const { grid, page } = review;
  await expect(review.index).toHaveText("−3.300121.000 → 117.700");

  await review.press("q");
  await grid.expectCodes(["bread", "meat", "rail", "bus"]);
  await review.press("a");
  await grid.expectCodes(["meat", "rail", "bus"]);
  await page.keyboard.type("+20%\n");
  await expect(grid.cell("meat", "weight")).toHaveText("60.0");
  await expect(review.index).toContainText("121.000 → 117.000");
  await review.answer("r", "Reason", "Late survey returns");
  await review.answer("n", "Note", "Fares or passes?");
  await review.press("f", "a", "a");
  await expect(review.progress).toHaveText("3 of 4 approved, 81% of the weight, 1 flag");
  await review.press("q");

  await review.run("Sign off");
  await expect(page.getByRole("dialog")).toContainText("1 flag is open");
  await page.getByRole("button", { name: "Sign off", exact: true }).press("Enter");
  await expect(page.getByText(/^Signed off by/)).toBeVisible();
  await app.saveProject("reviewed.weighbridge");

  await app.restart(["reviewed.weighbridge"]);
  review = await Review.open(app.page);
  await review.expectColumn("status", { T: "3/4 · 81% ⚑", bread: "Approved", meat: "Approved", rail: "Flagged ✎" });
  await review.grid.enter("bread", "weight", "1");
  await expect(app.page.getByText(/is signed off. Reopen it/)).toBeVisible();
  await review.press("Escape", "ControlOrMeta+Shift+h");
  await expect(review.history.getByLabel("Reason for: Set the weight of meat")).toHaveValue("Late survey returns");

  const workbook = await new ExcelJS.Workbook().xlsx.readFile(
    await app.receiveExport(() => review.run("Review report as a workbook")),
  );
  const changed = workbook.getWorksheet("Changes").getRow(2).values.slice(3);
  expect(changed).toEqual(["Set the weight of meat", "meat", 50, 60, expect.closeTo(-0.7, 9), "Late survey returns"]);
  const printed = readFileSync(await app.receiveExport(() => review.run("Review report as a printable page")), "utf8");
  expect(printed).toContain("<dt>Index after</dt><dd>117.000</dd>");
  expect(printed).toContain("<td>Flagged</td><td>Fares or passes?</td>");
});

test("a scenario is changed in bulk, under locks and a held total, and a change is reverted", async ({ app }) => {
  const review = await begin(app);
  const { grid, page } = review;
  const dialog = page.getByRole("dialog");
  await review.run("Weight sets and baskets");
  await dialog.getByRole("button", { name: "Duplicate 2025", exact: true }).click();
  await dialog.getByLabel("Name of 2025 copy").fill("2024");
  await review.press("Enter");
  await expect(dialog.getByRole("alert")).toContainText("Another weight set is called");
  await dialog.getByLabel("Name of 2025 copy").fill("Trial");
  await review.press("Enter");
  await expect(dialog.getByLabel("Name of Trial")).toBeVisible();
  await review.press("Escape");
  await page.setViewportSize({ width: 1280, height: 720 });
  const tried = page.getByText("Tried in the place of 2025");
  await expect(tried).toBeInViewport({ ratio: 1 });
  expect(await tried.evaluate((line) => line.scrollHeight - line.clientHeight)).toBeLessThanOrEqual(1);

  await page.getByRole("button", { name: "Options" }).click();
  await page.getByLabel("Hold", { exact: true }).selectOption({ label: "Grand total" });
  await page.keyboard.press("Escape");
  await grid.cell("rail", "weight").click();
  await review.press("l");
  await grid.enter("bread", "weight", "40");
  await review.press("a");
  await expect(grid.cell("meat", "status")).toHaveText("Approved");
  await review.expectColumn("weight", { T: "100.0", bread: "40.0", meat: "40.0", rail: "20.0" });

  await review.run("Normalise");
  await dialog.getByLabel("Total").fill("180");
  await expect(dialog.getByRole("row", { name: "meat" })).toHaveText("meat40.080.0");
  await review.press("Enter");
  await review.expectColumn("weight", { T: "180.0", bread: "80.0", rail: "20.0" });
  await expect(grid.cell("meat", "status")).toHaveText("Lapsed");
  await review.press("ControlOrMeta+z", "ControlOrMeta+Shift+h");
  await review.history.getByRole("button", { name: "Revert: Set the weight of bread" }).click();
  await review.expectColumn("weight", { T: "100.0", bread: "30.0", meat: "50.0" });
  expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
});

/** How many of the grid's figures are too wide for their cells. */
const cutFigures = (page) =>
  page
    .locator(".cell.cell-number-kind .cell-text")
    .evaluateAll((texts) => texts.filter((text) => text.scrollWidth > text.clientWidth).length);

test("a column grows to fit its figures and stays so, unless the user has sized it", async ({ app }) => {
  const { grid, page } = await begin(app);
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.getByRole("button", { name: "Options" }).click();
  await page.getByLabel("Old weights", { exact: true }).selectOption({ label: "At this total" });
  await page.keyboard.press("Escape");
  await grid.enter("bread", "weight", "9000");
  await expect(grid.cell("T", "effect")).toHaveText(/^\+\d\d\.\d{3}$/);
  await expect.poll(() => cutFigures(page)).toBe(0);
  await expect(grid.cell("T", "status")).toBeInViewport({ ratio: 0.99 });

  await page.getByRole("tab", { name: "Table" }).click();
  async function narrow(name) {
    const header = grid.root.getByRole("columnheader", { name, exact: true });
    const { x, y, width } = await header.boundingBox();
    const { revision } = await app.request("project.summary");
    await page.mouse.move(x + width - 2, y + 10);
    await page.mouse.down();
    await page.mouse.move(x + width - 22, y + 10, { steps: 3 });
    await page.mouse.up();
    await expect.poll(async () => (await app.request("project.summary")).revision).not.toBe(revision);
  }
  // Changing the layout stores it, and its widths then no longer follow the data.
  await narrow("Contribution");
  const total = await grid.cellUnder("T", "Weight");
  const column = await total.getAttribute("col-id");
  await grid.enter("bread", column, "2.5e12");
  await expect(total).toContainText("2,500,000,000,070");
  await expect.poll(() => cutFigures(page)).toBe(0);
  const { width } = await total.boundingBox();
  await grid.enter("bread", column, "30");
  await expect(total).toHaveText(/^100/);
  await expect(total).toHaveCSS("width", `${width}px`);
  await narrow("Weight");
  await grid.enter("bread", column, "2.5e12");
  await expect(total).toContainText("2,500,000,000,070");
  await expect(total).toHaveCSS("width", `${width - 20}px`);
});

test("dialogs and the inspector say what applies, and Enter picks the only match", async ({ app }) => {
  const review = await begin(app);
  const { grid, page } = review;
  const dialog = page.getByRole("dialog");
  await review.run("Price-update");
  await expect(dialog.getByLabel("To", { exact: true }).locator(":checked")).toHaveText("2024");
  await expect(dialog.getByRole("button", { name: "Price-update" })).toBeDisabled();
  await expect(dialog).not.toContainText("twice");
  await dialog.getByLabel("To", { exact: true }).selectOption({ label: "2025" });
  await expect(dialog.getByRole("note")).toContainText("counts those changes twice");
  await review.press("Escape");
  await review.run("Adjust");
  await expect(dialog).toContainText("The totals above it change too.");
  await review.press("Escape");

  const chooser = page.getByRole("button", { name: "Index to measure effects on" });
  const search = page.getByRole("combobox", { name: "Index" });
  await chooser.click();
  await search.pressSequentially("Food");
  await expect(dialog.getByRole("option")).toHaveCount(1);
  await review.press("Enter");
  await expect(chooser).toHaveText("Food");
  await chooser.click();
  await search.pressSequentially("Travel\n");
  await expect(chooser).toHaveText("Travel");

  await page.getByRole("tab", { name: "Indexes" }).click();
  await grid.cell("T", "period:2025").click();
  await expect(page.getByRole("note", { name: "Spans of the figures" })).toHaveText(
    /^Values are for 2025 on 2024\. Contributions are in points, to .*Total over a period\.$/,
  );
  await page.getByRole("tab", { name: "Classification" }).click();
  await grid.cell("bread").click();
  await grid.run("Split");
  await expect(dialog).toContainText("divide its weight from the basket 2025 on");
});

test("a column that grew for a long figure stays as wide when that is taken back", async ({ app }) => {
  const { grid } = await begin(app);
  const width = async () => (await grid.cell("meat", "weight").boundingBox()).width;
  const before = await width();
  await grid.enter("meat", "weight", "123456789012");
  await expect.poll(width).toBeGreaterThan(before);
  const grown = await width();
  await grid.enter("meat", "weight", "60");
  await expect(grid.cell("meat", "weight")).toHaveText("60.0");
  expect(await width()).toBe(grown);
});
