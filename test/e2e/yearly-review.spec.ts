import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./app";
import { importFiles, Importing } from "./importing";
import { Review } from "./review";

const FILES = {
  "tree.csv": "code,parent,label\nT,,All items\nF,T,Food\nF1,F,Bread\nF2,F,Tea\nR,T,Rent\n",
  "weights.csv": "code,period,weight\nF1,2024-Q1,30\nF2,2024-Q1,10\nR,2024-Q1,60\n",
  "indexes.csv": `code,2023-Q4,2024-Q1,2024-Q2,2024-Q3,2024-Q4
F1,100,100,100,100,100
F2,100,100,100,100,100
R,100,100,100,100,110
`,
};

function written(app, files) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(app.folder, name), text);
  return Object.keys(files);
}

test("from a file of expenditure to a signed report and a published period", async ({ app, page }) => {
  await importFiles(app, written(app, FILES));
  written(app, {
    "survey.csv": "code,2022,2023\nS1,300,500\nS2,450,450\nS9,20,40\n",
    "map.csv": "old code,new code,share\nS1,F,1\nS2,R,1\n",
    "factors.csv": "code,factor,reason\nF2,2.5,Under-reported\n",
  });
  const review = await Review.open(page);
  const dialog = page.getByRole("dialog").last();
  const pick = (file, name) => app.chooseFiles([file], () => dialog.getByRole("button", { name }).click());

  await page.getByRole("button", { name: "Next year’s basket…" }).click();
  await expect(dialog.getByLabel("First period")).toHaveValue("2025-Q1");
  await dialog.getByLabel("Weights from").selectOption("Expenditure");
  await pick("survey.csv", "Choose the expenditure…");
  await pick("map.csv", "Choose the correspondence…");
  await pick("factors.csv", "Choose the adjustments…");
  await dialog.getByRole("checkbox", { name: "2022" }).check();
  await expect(dialog).toContainText("S9, 30.0: It is not in map.csv.");
  expect((await new AxeBuilder({ page }).setLegacyMode().include("[role=dialog]").analyze()).violations).toEqual([]);
  await dialog.getByRole("button", { name: "Start the basket" }).click();
  // Food's 400 is shared 3 to 1, and tea's 100 becomes 250.
  await review.expectColumn("weight", { F1: "30.0", F2: "25.0", R: "45.0" });
  await review.grid.cell("F2", "weight").click();
  await expect(page.getByRole("table", { name: "Steps to this weight" })).toContainText(
    /S1, line 2.*25% of F Food.*Under-reported.*25.00$/,
  );
  await page.keyboard.press("F8");
  await page.getByRole("button", { name: "Leave it out on purpose: S9" }).click();
  await page.keyboard.press("F8");

  await importFiles(app, written(app, { "q1.csv": "code,2025-Q1\nF1,100\nF2,120\nR,110\n" }));
  await expect(page.getByRole("status", { name: "Headline index" })).toContainText(
    "111.30 (2023-Q4 = 100), +11.3% on the year",
  );
  await page.getByRole("button", { name: "Options" }).click();
  await page.getByLabel("Effects in").selectOption("Points of the annual rate");
  await expect(review.index).toContainText(/\+3.180 pp\s*8.120% → 11.300%/);
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Sign off…" }).click();
  await dialog.getByRole("button", { name: "Sign off", exact: true }).click();
  await page.getByRole("button", { name: "Publish…" }).click();
  await dialog.getByRole("button", { name: "Publish", exact: true }).click();

  async function signedReport() {
    await page.getByRole("button", { name: "Report" }).click();
    await page.getByRole("menuitem", { name: "The report as it was signed…" }).click();
    return readFileSync(await app.receiveExport(() => dialog.getByRole("button", { name: "Export" }).click()), "utf8");
  }
  const signed = await signedReport();
  expect(signed).toContain("from 108.120 to 111.300 (2023-Q4 = 100), and its annual rate from 8.120% to 11.300%.");

  const importing = new Importing(app);
  await importing.open(written(app, { "q1-revised.csv": "code,2025-Q1\nF2,140\n" }));
  await importing.button.click();
  await expect(dialog).toContainText("This would revise 3 published figures");
  await expect(dialog.getByRole("button", { name: "Revise them" })).toBeDisabled();
  await dialog.getByLabel("Reason").fill("A late return for tea");
  await dialog.getByRole("button", { name: "Revise them" }).click();
  await expect(page.getByRole("note", { name: "Since the sign-off" })).toContainText(
    "signed as +3.180, and would now be +6.360",
  );
  expect(await signedReport()).toBe(signed);
  await page.getByRole("tab", { name: "Revisions" }).click();
  await review.expectColumn("revision:2025-Q1", { T: "+5.300" });
});

test("the sample's next basket comes from its own survey, or from a file", async ({ app, page }) => {
  await page.getByRole("button", { name: "Sample price index" }).click();
  await Review.open(page);
  const dialog = page.getByRole("dialog");
  await page.getByRole("button", { name: "Next year’s basket…" }).click();
  await expect(dialog.getByRole("checkbox", { name: "2024" })).toBeChecked();
  await dialog.getByLabel("Price-update to").selectOption("2025-12");
  await expect(dialog.getByRole("table", { name: "The money at each step" })).toContainText("Price-update");
  await dialog.getByRole("button", { name: "Start the basket" }).click();
  await expect(page.getByLabel("Weights", { exact: true }).locator(":checked")).toHaveText("2026");
  await expect(page.locator(".status-bar")).toContainText("total 1,000.0");

  await page.getByRole("button", { name: "Next year’s basket…" }).click();
  await dialog.getByLabel("Weights from").selectOption("A file of weights");
  const files = written(app, { "new.csv": "code,weight\n03.1,60\n09.1,40\n" });
  await app.chooseFiles(files, () => dialog.getByRole("button", { name: "Choose the file…" }).click());
  const importing = new Importing(app);
  await expect(importing.field("First period")).toHaveValue("2027-01");
});
