import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./app";
import { Grid } from "./grid";
import { importFiles, Importing } from "./importing";

const HEAD = "period,code,product,price\n";
const FILES = {
  "tree.csv": "code,parent,label,weight\nT,,Total,\nA,T,Bread,1\nB,T,Coal,1\n",
  "prices.csv": `${HEAD}2024-01,A,Bun,2.00\n2024-01,A,Rye loaf,3.00\n2024-01,B,Sack,10
2024-02,A,Bun,20.40\n2024-02,A,Rye loaf,3.06\n2024-02,B,Sack,10
2024-03,A,Bun,2.08\n2024-03,A,Rye loaf,3.12\n2024-03,B,Sack,10\n`,
  "april.csv": `${HEAD}2024-04,A,Bun,2.08\n2024-04,A,Rye loaf 800g,4.84\n2024-04,B,Sack,10\n`,
};

async function open(app) {
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(app.folder, name), text);
  await importFiles(app, ["tree.csv", "prices.csv"]);
  await app.page.getByRole("tab", { name: "Indexes" }).click();
  return { grid: new Grid(app.page), press: (name) => app.page.getByRole("button", { name, exact: true }).click() };
}

/** Imports prices under the usual tree, and opens the Indexes view. */
async function openPrices(app, prices) {
  writeFileSync(join(app.folder, "tree.csv"), FILES["tree.csv"]);
  writeFileSync(join(app.folder, "prices.csv"), prices);
  await importFiles(app, ["tree.csv", "prices.csv"]);
  await app.page.getByRole("tab", { name: "Indexes" }).click();
  return new Grid(app.page);
}

test("a mistyped price is found through Check and corrected, and a replacement is tied", async ({ app, page }) => {
  const { grid, press } = await open(app);
  await page.getByRole("button", { name: "Publish through…" }).click();
  await expect(page.getByRole("dialog")).toContainText("such as Bun in 2024-02");
  await press("Cancel");
  await press("Check");
  await page
    .getByRole("list", { name: "Unusual movements" })
    .getByRole("listitem")
    .filter({ hasText: "Bun" })
    .getByRole("button")
    .click();
  await expect(grid.cell("Bun", "period:2024-02")).toHaveAttribute("aria-selected", "true");
  await expect(grid.root).toBeFocused();
  await page.keyboard.type("2.04");
  await page.keyboard.press("Enter");
  await page.getByLabel("Reason").fill("The point slipped");
  await press("Revise them");
  await expect(grid.cell("A Bread", "period:2024-02")).toHaveText("102.00");
  await expect(page.getByText("2024-02, Bun")).toBeHidden();

  const importing = new Importing(app);
  await importing.open(["april.csv"]);
  await expect(importing.effects).toContainText("1 likely replacement");
  await importing.apply();
  await page.getByRole("button", { name: "Publish through…" }).click();
  await expect(page.getByRole("dialog")).toContainText("Rye loaf 800g is a likely replacement in 2024-04");
  await press("Cancel");
  await page.getByRole("radio", { name: "Products" }).check();
  await press("Tie Rye loaf 800g");
  await page.getByRole("radio", { name: "With an adjustment" }).check();
  await page.getByLabel("Adjustment", { exact: true }).fill("-4");
  await expect(page.getByRole("dialog", { name: /^Tie/ })).toContainText("leaves nothing of the old price");
  await page.getByLabel("Adjustment", { exact: true }).fill("1,125");
  await press("Tie");
  await expect(page.getByRole("dialog", { name: /^Tie/ })).toContainText("“1,125” would be read as 1125");
  await page.getByLabel("Adjustment", { exact: true }).fill("0.88");
  await press("Tie");
  await press("Revise them");
  await expect(grid.cell("A Bread", "period:2024-04")).toHaveText("114.40");

  await grid.cell("Bun", "period:2024-03").click();
  await press("Leave out");
  await press("Revise them");
  await expect(grid.cell("Bun", "period:2024-03")).toContainText("left out");
  await press("All indexes");
  await expect(grid.cell("A", "period:2024-03")).toHaveAttribute("aria-selected", "true");
});

test("a corrected index offers to keep the later levels, and GEKS is explained beside the prices", async ({
  app,
  page,
}) => {
  const { grid, press } = await open(app);
  await grid.enter("A", "period:2024-02", "102");
  await expect(page.getByRole("group", { name: "Effect on later periods" })).toContainText("from 104.00 to 32.89");
  await press("Keep the later levels");
  await expect(grid.cell("A", "period:2024-03")).toContainText("104.00");
  await expect(page.getByRole("group", { name: "Effect on later periods" })).toBeHidden();

  await grid.run("Undo");
  await grid.run("Undo");
  await press("Method");
  await page.getByRole("combobox", { name: "Elementary formula" }).selectOption({ label: "GEKS-Jevons" });
  await expect(page.getByLabel("Window", { exact: true })).toHaveValue("13");
  await press("Method");
  await grid.cell("A", "period:2024-03").click();
  await press("Show the prices");
  await grid.expectCodes(["A Bread", "Bun", "Rye loaf"]);
  await expect(page.getByRole("list", { name: "Steps" })).toContainText("GEKS-Jevons index, 2024-03");
});

test("Publish looks at the periods that it would publish, however much the others hold", async ({ app, page }) => {
  const lines = ["2024-01,A,Bun,1", "2024-02,A,Bun,6", "2024-03,A,Bun,6", "2024-01,A,Rye,3", "2024-02,A,Rye 800g,4"];
  for (let i = 0; i < 101; i++)
    lines.push(`2024-01,B,Sack ${i},1`, `2024-02,B,Sack ${i},1`, `2024-03,B,Sack ${i},900`, `2024-03,B,Log ${i},1`);
  await openPrices(app, HEAD + lines.join("\n"));
  await page.getByRole("button", { name: "Publish through…" }).click();
  await page.getByRole("combobox", { name: "Through" }).selectOption({ label: "2024-02" });
  await expect(page.getByRole("dialog")).toContainText("such as Bun in 2024-02");
  await expect(page.getByRole("dialog")).toContainText("Rye 800g is a likely replacement in 2024-02");
});

test("the status bar counts the movements that Check lists, and leads to them", async ({ app, page }) => {
  const lines = Array.from({ length: 12 }, (_, i) => [
    `2024-01,A,Bun ${i},2.00`,
    `2024-02,A,Bun ${i},${i === 5 ? "6.00" : (2 + i / 100).toFixed(2)}`,
  ]).flat();
  await openPrices(app, `${HEAD}${lines.join("\n")}\n2024-01,B,Sack,10\n2024-02,B,Sack,10\n`);
  await page.getByRole("tab", { name: "Review" }).click();
  await expect(page.locator(".status-bar")).toContainText("No problems");
  await page.locator(".status-bar").getByRole("button", { name: "1 unusual movement" }).click();
  await expect(page.getByRole("list", { name: "Unusual movements" })).toContainText("2024-02, Bun 5");
});

test("only a leaf that has prices offers to show them", async ({ app, page }) => {
  const grid = await openPrices(app, `${HEAD}2024-01,A,Bun,2\n2024-02,A,Bun,3\n`);
  const item = page.getByRole("menuitem", { name: "Show the prices" });
  await grid.cell("B", "period:2024-02").click();
  await expect(page.getByRole("list", { name: "Steps" })).toContainText(/imputed/i);
  await grid.cell("B", "period:2024-02").click({ button: "right" });
  await expect(page.getByRole("menuitem", { name: "Explain this figure" })).toBeEnabled();
  await expect(item.and(page.locator(":not([aria-disabled=true])"))).toHaveCount(0);
  await page.keyboard.press("Escape");
  await grid.cell("A", "period:2024-02").click();
  await expect(page.getByRole("button", { name: "Show the prices" })).toBeVisible();
  await grid.cell("A", "period:2024-02").click({ button: "right" });
  await item.click();
  await grid.expectCodes(["A Bread", "Bun"]);
});

test("a month with no prices is bridged from Problems", async ({ app, page }) => {
  const grid = await openPrices(app, `${HEAD}2024-01,A,Bun,2\n2024-02,A,Bun,2.2\n2024-03,A,Bun,\n2024-04,A,Bun,2.5\n`);
  await expect(grid.cell("A", "period:2024-04")).toHaveText("");
  await page.locator(".problem-count").click();
  await page.getByRole("button", { name: /^Compare the next period with the last one collected/ }).click();
  await expect(grid.cell("A", "period:2024-04")).toHaveText("125.00");
  await expect(grid.cell("A", "period:2024-03")).toHaveCount(0);
  await expect(page.getByRole("complementary", { name: "Problems" })).toContainText("There are no prices in 2024-03");
});

test("an index of base prices is explained from them", async ({ app, page }) => {
  const head = "period,code,product,price,base_price\n";
  const grid = await openPrices(app, `${head}2024-02,A,Bun,2.42,2\n2024-02,A,Rye,4,4\n2024-02,B,Sack,13,10\n`);
  await grid.cell("A", "period:2024-02").click();
  await expect(grid.cell("A", "period:2024-02")).toHaveText("110.00");
  await expect(page.getByRole("list", { name: "Steps" })).toContainText(/base prices.*110/);
  await expect(page.getByRole("complementary").getByRole("rowgroup").filter({ hasText: "Bun" })).toContainText(
    /2\.42.*121/,
  );
});
