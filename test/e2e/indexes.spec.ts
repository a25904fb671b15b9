import { writeFileSync } from "node:fs";
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { writeProject } from "../../src-main/storage/project-file";
import { documentOf } from "../documents";
import { quarters, withIndexes } from "../project/indexes/scenes";
import { expect, test } from "./app";
import { Grid } from "./grid";
import { importFiles } from "./importing";

const TREE = documentOf([
  ["T", "", NaN, "Total"],
  ["F", "T", NaN, "Food"],
  ["A", "F", 1, "Apples"],
  ["B", "F", 1, "Bread"],
  ["C", "T", 2, "Coal"],
]);

const PRICES = `period,code,product,price
2024-01,A,green,1.00
2024-01,A,red,2.00
2024-01,B,loaf,3.00
2024-01,C,sack,10.00
2024-02,A,red,2.00
2024-02,A,green,1.21
2024-02,B,loaf,
2024-02,C,sack,10.20
`;

async function open(app, document) {
  const path = join(app.folder, "index.weighbridge");
  await writeProject(path, { document, history: [] });
  await app.openProject(path);
  await app.page.getByRole("tab", { name: "Indexes" }).click();
  const { page } = app;
  return {
    grid: new Grid(page),
    inspector: page.getByRole("complementary", { name: "Inspector" }),
    press: (name) => page.getByRole("button", { name, exact: true }).click(),
    choose: (name, label) => page.getByRole("combobox", { name, exact: true }).first().selectOption({ label }),
  };
}

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().exclude(".tree-grid").analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

test("a price file leads to a contribution, and its explanation down to the prices", async ({ app, page }) => {
  const { grid, inspector, press, choose } = await open(app, TREE);
  writeFileSync(join(app.folder, "prices.csv"), PRICES);
  await expect(page.getByRole("heading", { name: "There are no indexes yet" })).toBeVisible();
  await importFiles(app, ["prices.csv"]);
  await page.getByRole("tab", { name: "Indexes" }).click();
  await expect(grid.cell("T", "period:2024-02")).toHaveText("106.00");

  await choose("Show", "Contributions");
  await expect(grid.cell("F", "period:2024-02")).toHaveText("5.000");
  await grid.cell("F", "period:2024-02").click();
  await expect(inspector.getByRole("list", { name: "Steps" })).toContainText(/0\.5\s×\s\(110 − 100\) = 5/);
  await inspector.getByRole("button", { name: "B Bread" }).click();
  await expect(inspector).toContainText("Imputed from F Food");
  await grid.cell("A", "period:2024-02").click();
  await expect(inspector.getByRole("table", { name: "Products" })).toContainText(/green\s*1\.001\.21121\.00/);
  await expectAccessible(page);

  await press("Method");
  await choose("Elementary formula", "Fisher");
  await expect(page.getByRole("alert")).toContainText("The Fisher formula needs quantities");
  await expect(page.getByLabel("Elementary formula").locator(":checked")).toHaveText("Jevons");
  await choose("Missing prices", "Carry forward");
  await expect(grid.cell("T", "period:2024-02")).toHaveText("3.500");
  await expectAccessible(page);
});

test("indexes are rebased, checked, corrected and regrouped", async ({ app, page }) => {
  const leaves = withIndexes(TREE, quarters(4), {
    A: [100, 110, 120, 130],
    B: [100, 102, NaN, 106],
    C: [100, 100, 100, 104],
  });
  const { grid, inspector, press, choose } = await open(
    app,
    withIndexes(leaves, quarters(4), { T: [100, 103, 110, 110] }, "fixed-base", "published.csv"),
  );
  const latest = (code) => grid.cell(code, "period:2020-Q4");
  await expect(latest("T")).toHaveText("111.00");

  await press("Check");
  await page.getByRole("list", { name: "Largest differences" }).getByRole("button", { name: "T Total" }).click();
  await expect(latest("T")).toContainText("1.000");
  await page.getByLabel("Tolerance", { exact: true }).fill("1.5");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Beyond the tolerance: none of 1 published group")).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press("Escape");

  await choose("Show", "Fixed-base index");
  await expect(latest("C")).toHaveText("104.00");
  await grid.enter("C", "period:2020-Q4", "102");
  await expect(latest("T")).toHaveText("110.00");
  await grid.cell("B", "period:2020-Q3").click();
  await choose("Where it has no value", "No change");
  await expect(grid.cell("T", "period:2020-Q3")).toHaveText("105.50");

  await grid.run("Add a special aggregate");
  await press("Add");
  await expect(grid.row("Special")).toContainText("All less Bread");
  await expect(latest("Special")).toHaveText("111.33");
  await expect(inspector.getByRole("table", { name: "Children" })).toContainText(/A Apples.*C Coal/);

  for (const [code, rules] of [
    ["B", ["Impute from a donor…", "Remove the rule"]],
    ["Special", []],
    ["F", ["Impute from a donor…", "Impute as no change"]],
    ["T", ["Impute from a donor…", "Impute as no change", "Use the supplied index"]],
  ]) {
    await latest(code).click({ button: "right" });
    await expect(page.getByRole("menuitem", { name: "Explain this figure" })).toBeVisible();
    await expect(page.getByRole("menuitem", { name: /Impute|supplied|rule/ })).toHaveText(rules);
    await page.keyboard.press("Escape");
  }

  await choose("Reference", "2020-Q2 = 100");
  await expect(page.locator(".headline")).toContainText("106.80");
  await press("Sources");
  await press("Remove indexes.csv");
  await expect(page.getByRole("heading", { name: "No index can be computed yet" })).toBeVisible();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(latest("T")).toHaveText("106.80");
});
