import { writeFileSync } from "node:fs";
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./app";
import { ClassificationEditor } from "./classification-editor";
import { importFiles, Importing } from "./importing";

const TREE = `code,parent,label
T,,All items
F,T,Food
F1,F,Bread
F2,F,Meat
F3,F,Fish
E,T,Energy
E1,E,Gas
E2,E,Oil
`;

const FILES = {
  "tree.csv": TREE,
  "weights.csv": `code,period,weight\n${["2024-11", "2025-01"]
    .flatMap((start) => ["F1,@,20", "F2,@,20", "F3,@,10", "E1,@,30", "E2,@,20"].map((row) => row.replace("@", start)))
    .join("\n")}`,
  "indexes.csv": `code,2024-10,2024-11,2024-12
F1,100,105,110
F2,100,110,120
F3,100,100,100
E1,100,100,100
E2,100,125,150
`,
};

function written(app, files) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(app.folder, name), text);
  return Object.keys(files);
}

async function opened(app) {
  await importFiles(app, written(app, FILES));
  return new ClassificationEditor(app.page);
}

async function expectIndexes(editor, period, figures) {
  for (const [code, figure] of Object.entries(figures))
    await expect(editor.cell(code, `period:${period}`)).toHaveText(figure);
}

test("a new year's items are added, retired, moved and merged, and the old figures stay", async ({ app, page }) => {
  const editor = await opened(app);
  await app.request("review.signOff", { weightSet: 0 });
  await expect(page.getByRole("note", { name: "Reach of changes" })).toContainText("apply from 2025-01 on");

  await editor.cell("F3").click();
  await editor.press("ControlOrMeta+Backspace");
  await editor.dialog.getByRole("radio", { name: "Remove it" }).check();
  await editor.confirm("Delete");
  await editor.cell("F1").click();
  await editor.addRow("Tea");
  await editor.press("Enter");
  await editor.enter("F4", "weight", "10");
  await editor.drag("F2", "E1", "before");
  await editor.cell("E1").click();
  await editor.cell("E2").click({ modifiers: ["Shift"] });
  await editor.run("Merge into one leaf…");
  await editor.dialog.getByLabel("Name").fill("Fuel");
  await editor.dialog.getByLabel("Code").fill("E9");
  await editor.confirm("Merge");
  await editor.expectCodes(["T", "F", "F1", "F4", "E", "F2", "E9"]);
  await expect(editor.row("F4")).toContainText(["New"]);
  await expect(editor.row("F2")).toContainText(["Moved"]);

  await page.getByLabel("Show retired rows").check();
  await editor.cell("F3").click();
  await expect(page.getByRole("complementary", { name: "Inspector" })).toContainText("Retired");
  expect((await new AxeBuilder({ page }).setLegacyMode().include(".reach-bar").analyze()).violations).toEqual([]);
  await page.getByLabel("Show retired rows").uncheck();
  await editor.run("Compare with another version…");
  await expect(editor.dialog.getByRole("row", { name: /Moved/ })).toContainText("Meat");
  await editor.press("Escape");
  await page.getByLabel("Weights", { exact: true }).selectOption({ index: 0 });
  await editor.expectCodes(["T", "F", "F1", "F2", "F3", "E", "E1", "E2"]);

  const january = "code,2024-12,2025-01\nF1,110,121\nF2,120,126\nF4,50,60\nE1,100,110\nE2,150,150\n";
  await importFiles(app, written(app, { "january.csv": january }));
  await page.getByRole("tab", { name: "Indexes" }).click();
  await expectIndexes(editor, "2024-12", { T: "116.00", F: "112.00", E: "120.00", F3: "100.00" });
  // Food is 112 × (20 × 1.1 + 10 × 1.2) / 30, and fuel 120 × (30 × 1.1 + 20) / 50.
  await expectIndexes(editor, "2025-01", { T: "125.28", F: "126.93", E: "126.86", E9: "127.20", F3: "" });
  await expectIndexes(editor, "2024-11", { F4: "" });
});

test("correcting history first shows the figures that it would revise", async ({ app, page }) => {
  const editor = await opened(app);
  await page.getByLabel("Correct history").check();
  await editor.drag("F2", "E1", "before");
  await expect(editor.dialog.getByRole("row", { name: "F Food" })).toContainText(/112.00\s*106.67/);
  await editor.press("Escape");
  await editor.expectCodes(["T", "F", "F1", "F2", "F3", "E", "E1", "E2"]);

  await editor.drag("F2", "E1", "before");
  await editor.dialog.getByLabel("Reason").fill("Meat was misplaced");
  await editor.confirm("Revise them");
  await page.getByRole("tab", { name: "Indexes" }).click();
  await expectIndexes(editor, "2024-12", { T: "116.00", F: "106.67" });
});

test("an imported classification asks from which basket it holds, and about a reused code", async ({ app }) => {
  const editor = await opened(app);
  const dialog = new Importing(app);
  await dialog.open(written(app, { "new tree.csv": TREE.replace("Fish", "Sweets").replace("F2,F", "F2,E") }));
  await dialog.answer("The beginning");
  await dialog.root.getByText(/This revises \d+ index figures/).click();
  await expect(dialog.root.getByRole("table", { name: "Largest revisions" })).toContainText("106.67");
  await dialog.set("It holds from", "The basket 2025-01 on");
  await expect(dialog.question).toContainText("F3 in 2025-01: Fish → Sweets");
  await dialog.answer("Start their series again");
  await expect(dialog.root.getByText(/This revises/)).toBeHidden();
  await dialog.apply();
  await expect(editor.row("F3")).toContainText(["Break"]);
});
