import { join } from "node:path";
import { readProject, writeProject } from "../../src-main/storage/project-file";
import { documentOf, idOf } from "../documents";
import { expect, test } from "./app";
import { Grid } from "./grid";

const ROWS = [
  ["T", "", NaN, "Total"],
  ["F", "T", NaN, "Food"],
  ["A", "F", 1, "Apples"],
  ["B", "F", 2, "Bread"],
  ["C", "F", 3, "Cheese"],
  ["G", "T", NaN, "Goods"],
  ["D", "G", 20, "Desks"],
  ["E", "G", 7000.345678, "<b>Engines</b>"],
];

async function open(app, rows = ROWS) {
  const path = join(app.folder, "grid.weighbridge");
  await writeProject(path, { document: documentOf(rows), history: [] });
  await app.openProject(path);
  return { grid: new Grid(app.page), path };
}

const weightsOf = (grid, ...codes) => Promise.all(codes.map((code) => grid.cell(code, "weight").textContent()));

test("the keyboard moves, folds, searches and sorts, and the roles say so", async ({ app, page }) => {
  const { grid } = await open(app);
  await expect(grid.cell("E")).toHaveText("E <b>Engines</b>");
  await grid.cell("A").click();
  await expect(grid.row("A")).toHaveAttribute("aria-level", "3");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("ArrowLeft");
  await grid.expectCodes(["T", "F", "G", "D", "E"]);
  await expect(grid.row("F")).toHaveAttribute("aria-expanded", "false");
  await expect(page.locator(`#${await grid.root.getAttribute("aria-activedescendant")}`)).toHaveText("F Food");

  await page.keyboard.press("ControlOrMeta+f");
  await page.getByRole("searchbox", { name: "Find" }).fill("bread");
  await grid.expectCodes(["T", "F", "B"]);
  await page.keyboard.press("Enter");
  await expect(grid.row("B")).toHaveAttribute("aria-selected", "true");
  await page.getByRole("searchbox", { name: "Find" }).press("Escape");

  await page.getByRole("columnheader", { name: "Weight" }).click({ clickCount: 2 });
  await grid.expectCodes(["T", "G", "E", "D", "F", "C", "B", "A"]);
  await grid.cell("G").click({ button: "right" });
  await page.getByRole("menuitem", { name: "Focus on this branch" }).click();
  await grid.expectCodes(["G", "E", "D"]);
  await grid.cell("G").click();
  await page.keyboard.press("Tab");
  await expect(page.locator(".tree-grid :focus")).toHaveCount(0);
});

test("blocks go to and from the clipboard", async ({ app, page }) => {
  const { grid } = await open(app);
  await grid.cell("A", "weight").click();
  await grid.paste("10\r\n20\r\n");
  await expect.poll(() => weightsOf(grid, "A", "B", "C", "F")).toEqual(["10.00", "20.00", "3.00", "33.00"]);
  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(() => weightsOf(grid, "A", "B", "C")).toEqual(["1.00", "2.00", "3.00"]);

  await grid.enter("D", "weight", "10");
  await page.keyboard.press("Delete");
  await page.keyboard.press("Shift+ArrowUp");
  await page.keyboard.press("ControlOrMeta+c");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(/^10\r?\n\r?\n$/);
  await grid.cell("A", "weight").click();
  await page.keyboard.press("ControlOrMeta+v");
  await expect.poll(() => weightsOf(grid, "A", "B", "C")).toEqual(["10.0", "", "3.0"]);

  await grid.cell("A", "weight").click();
  await grid.cell("C", "weight").click({ modifiers: ["Shift"] });
  await page.keyboard.press("ControlOrMeta+d");
  await expect(grid.cell("F", "weight")).toHaveText("30.0");

  await grid.run("Find and replace");
  await page.getByLabel("Find text").fill("bread");
  await page.getByLabel("Replace with").fill("Buns");
  await expect(page.getByText("1 cell will change")).toBeVisible();
  await page.keyboard.press("Enter");
  await expect(grid.cell("B")).toHaveText("B Buns");
});

test("fast typing loses nothing, a refused entry stays, and Save takes what is being typed", async ({ app, page }) => {
  const { grid, path } = await open(app);
  await grid.cell("A", "weight").click();
  await page.keyboard.type("11\n22\n33\n");
  await expect(grid.cell("F", "weight")).toHaveText("66.00");

  await grid.enter("D", "weight", "lots");
  await expect(page.getByRole("alert")).toContainText("lots");
  await expect(grid.editor).toHaveValue("lots");
  await page.keyboard.press("Escape");
  await expect(grid.cell("D", "weight")).toHaveText("20.00");

  await page.keyboard.type("25");
  await page.keyboard.press("ControlOrMeta+s");
  await expect
    .poll(async () => {
      const { document } = (await readProject(path)).project;
      return document.weightSets[0].weights[idOf(document, "D")];
    })
    .toBe(25);
});

test("a long tree is fetched as it scrolls", async ({ app, page }) => {
  const { grid } = await open(app, [["T"], ...Array.from({ length: 5000 }, (_, i) => [`L${i}`, "T", 1])]);
  await grid.cell("L0", "weight").click();
  await page.keyboard.press("ControlOrMeta+ArrowDown");
  await page.keyboard.type("5\n");
  await expect(grid.cell("L4999", "weight")).toHaveText("5.0");
  await page.getByRole("button", { name: "1", exact: true }).click();
  await grid.expectCodes(["T"]);
  await expect(grid.cell("T", "weight")).toHaveText("5,004.0");
});

test.describe("with decimal commas", () => {
  test.use({ locale: "de-DE" });

  test("opening a cell and pressing Enter changes nothing", async ({ app, page }) => {
    const { grid } = await open(app);
    await expect(grid.cell("E", "weight")).toHaveText("7.000,35");
    await grid.cell("E", "weight").dblclick();
    await expect(grid.editor).toHaveValue("7000,345678");
    await page.keyboard.press("Enter");
    await expect(grid.editor).toHaveCount(0);
    expect(await app.request("project.summary")).toMatchObject({ edited: false, undo: null });
    await grid.enter("A", "weight", "1,5");
    await expect(grid.cell("F", "weight")).toHaveText("6,50");
  });
});
