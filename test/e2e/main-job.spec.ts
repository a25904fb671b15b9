import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./app";
import { Grid } from "./grid";
import { importFiles } from "./importing";

// The index is 108 at the link. After it A rises by 10% and B falls by 2%.
const FILES = {
  "classification.csv": "code,parent,label\nT,,All items\nA,T,Goods\nB,T,Services\n",
  "weights.csv": "code,period,weight\nA,2024,600\nB,2024,400\nA,2025,500\nB,2025,500\n",
  "indexes.csv": "code,2023-12,2024-03,2024-12,2025-03\nA,100,102,110,121\nB,100,101,105,102.9\n",
};

test("import, edit a weight, see the index move, undo, save, reopen and export", async ({ app }) => {
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(app.folder, name), text);
  await importFiles(app, Object.keys(FILES));
  const headline = () => app.page.getByRole("status", { name: "Headline index" });
  let grid = new Grid(app.page);
  await expect(headline()).toHaveText("All items, 2025-03: 112.32 (2023-12 = 100), +10.6% on the year");

  await grid.enter("A", "weight", "750");
  await expect(grid.cell("T", "weight")).toHaveText("1,250.0");
  await expect(grid.cell("A", "share")).toHaveText("60.00%");
  await expect(headline()).toHaveText(
    "All items, 2025-03: 112.32 → 113.62 (+1.30) (2023-12 = 100), +11.8% on the year",
  );
  await app.page.keyboard.press("ControlOrMeta+z");
  await expect(headline()).toHaveText("All items, 2025-03: 112.32 (2023-12 = 100), +10.6% on the year");
  await app.page.keyboard.press("ControlOrMeta+Shift+z");
  await expect(headline()).toContainText("113.62");

  const project = await app.saveProject("cpi.weighbridge");
  await app.restart([project]);
  grid = new Grid(app.page);
  await expect(grid.cell("A", "weight")).toContainText("750.0");
  await expect(headline()).toHaveText("All items, 2025-03: 113.62 (2023-12 = 100), +11.8% on the year");

  await app.page.getByRole("tab", { name: "Indexes" }).click();
  await expect(grid.row("T")).toContainText("113.62");
  await app.page.getByRole("button", { name: "Export", exact: true }).click();
  const dialog = app.page.getByRole("dialog");
  await dialog.getByRole("radio", { name: /^CSV/ }).check();
  const exported = await app.receiveExport(() => dialog.getByRole("button", { name: "Export", exact: true }).click());
  const [header, total] = readFileSync(exported, "utf8")
    .split(/\r?\n/)
    .map((line) => line.split(","));
  expect(header.slice(-4)).toEqual(["2023-12", "2024-03", "2024-12", "2025-03"]);
  expect(total.slice(-4).map(Number)).toEqual([100, 101.6, 108, 113.616].map((value) => expect.closeTo(value, 9)));
});
