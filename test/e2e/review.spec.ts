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
  await expect(page.getByText("Tried in the place of 2025")).toBeVisible();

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
