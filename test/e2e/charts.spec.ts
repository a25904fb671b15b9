import { readFileSync } from "node:fs";
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { withSource } from "../../src-main/project/assemble";
import { writeProject } from "../../src-main/storage/project-file";
import { documentOf } from "../documents";
import { tableOf } from "../workspace/charts/flat-table";
import { expect, test } from "./app";
import { Charts } from "./charts";
import { Grid } from "./grid";

const MARKUP = "<img src=x onerror=alert(1)>";

const BASKET = withSource(
  documentOf([
    ["T", "", 1, "Total"],
    ["F", "T", 0.3, "Food"],
    ["F1", "F", 0.1, "Other"],
    ["F2", "F", 0.2, MARKUP],
    ["V", "T", 0.7, "Travel"],
    ["V1", "V", 0.3, "Other"],
    ["V2", "V", 0.4, "Rail"],
  ]),
  "Indexes",
  {
    kind: "fixed-base",
    codes: ["F1", "F2", "V1", "V2"],
    periods: ["2023", "2024", "2025"],
    values: Float64Array.of(100, 100, 110, 100, 100, 90, 100, 100, 120, 100, 100, 105),
    scale: 100,
  },
);

async function open(app, document) {
  const path = join(app.folder, "charts.weighbridge");
  await writeProject(path, { document, history: [] });
  await app.openProject(path);
  return new Charts(app.page);
}

test("the sunburst and the treemap draw, drill down, open on the whole tree and are saved", async ({ app, page }) => {
  const charts = await open(app, BASKET);
  await charts.show("Sunburst");
  await expect(charts.label("Other")).toHaveCount(2);
  await expect(charts.figuresOf("Food")).toHaveText(["0.3", "30.0%"]);
  await charts.label("<img").hover();
  await expect(charts.tooltip).toContainText(`${MARKUP}Weight0.2`);
  await charts.label("Food").click();
  await charts.expectPath("Total", "Food");
  await expect(charts.figuresOf("Other")).toHaveText(["0.1", "33.3%"]);
  await charts.clickAt(0.5, 0.5);
  await charts.expectPath("Total");

  await charts.show("Treemap");
  await charts.choose("Colour", "Rate over a year, 2025");
  await expect(charts.label("\\+5.0%")).toBeVisible();
  const svg = readFileSync(await app.receiveExport(() => page.getByRole("button", { name: "SVG" }).click()), "utf8");
  expect(svg).toMatch(/^<svg xmlns=.*Colour: Rate over a year, 2025.*&lt;img src=x/s);
  expect(svg).not.toMatch(/<img|parsererror/);
  const png = readFileSync(await app.receiveExport(() => page.getByRole("button", { name: "PNG" }).click()));
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 2200]);
  await charts.label("Travel").click();
  await charts.expectPath("Total", "Travel");
  await charts.figures.getByRole("button", { name: "Rail" }).press("Enter");
  expect((await new AxeBuilder({ page }).setLegacyMode().include(".view").analyze()).violations).toEqual([]);

  await page.getByRole("tab", { name: "Classification" }).click();
  const grid = new Grid(page);
  await expect(grid.row("V2")).toHaveAttribute("aria-selected", "true");
  await grid.enter("F1", "weight", "0.6");
  await charts.show("Treemap");
  await charts.expectPath("Total");
  await charts.figures.getByRole("button", { name: "Food" }).press("Enter");
  await expect(charts.figuresOf("Other")).toHaveText(["0.6", "+10.0%"]);
});

test("index lines and contributions show the selected branch, or the chosen rows", async ({ app, page }) => {
  const charts = await open(app, BASKET);
  await charts.show("Contributions");
  await expect(charts.figures.getByRole("cell")).toHaveText(["+7.000", "−1.000", "+8.000"]);
  await charts.pointAt(0.74, 0.5);
  await expect(charts.tooltip).toHaveText("2025Total+7.000Food−1.000Travel+8.000");
  await charts.clickAt(0.74, 0.5);
  await charts.expectPath("Total", "Travel");

  await charts.show("Index lines");
  await expect(charts.figures.getByRole("cell")).toHaveText(["111.43", "120.00", "105.00"]);
  await page.getByRole("button", { name: "Choose lines…" }).click();
  await page.getByRole("option", { name: MARKUP }).click();
  await page.keyboard.press("Escape");
  await charts.choose("Show", "Change over a year");
  await expect(charts.figures.getByRole("cell")).toHaveText(["−10.00"]);
  await charts.pointAt(0.9, 0.5);
  await expect(charts.tooltip).toHaveText(`2025${MARKUP}−10.00`);
  await page.getByRole("button", { name: "Follow the selection" }).click();
  await expect(charts.figuresOf("Rail")).toHaveText(["+5.00"]);

  await page.getByRole("tab", { name: "Indexes" }).click();
  await new Grid(page).cell("V2", "label").click({ button: "right" });
  await page.getByRole("menuitem", { name: "Chart the selected indexes" }).click();
  await expect(page.getByRole("heading", { name: "Chosen indexes" })).toBeVisible();
  await expect(charts.figures.getByRole("cell")).toHaveCount(1);
});

test("a table with negative sizes is drawn with an explanation", async ({ app, page }) => {
  const charts = await open(
    app,
    tableOf([
      ["Shares", "Long", 30],
      ["Shares", "Short", -40],
      ["Cash", "Bank", 10],
    ]),
  );
  await charts.show("Sunburst");
  await expect(page.getByRole("note")).toContainText("Value is negative for Short.");
  await expect(charts.label("Long")).toBeVisible();
  await charts.breadcrumb.getByRole("button", { name: "All" }).click();
  await expect(charts.figuresOf("Shares")).toHaveText(["−10", "75.0%"]);
  await charts.show("Contributions");
  await expect(page.getByRole("heading", { name: "Nothing to chart yet" })).toBeVisible();
});

test("on paper a chart stands alone and whole, and on white in the dark theme", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.getByRole("button", { name: "Sample price index" }).click();
  await page.getByRole("tab", { name: "Charts" }).click();
  await expect(page.getByRole("button", { name: "PNG" })).toBeEnabled();
  // A print that never ends keeps the page as the printer gets it.
  await page.evaluate(() => void (window.print = () => new Promise(() => {})));
  await page.keyboard.press("ControlOrMeta+p");
  await page.locator(".printed-view").waitFor({ state: "attached" });
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("img")).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole("button")).toHaveCount(0);
  const svg = decodeURIComponent(await page.getByRole("img").getAttribute("src"));
  expect(svg).toMatch(/<\/title><rect [^>]*fill="#ffffff"/);
  expect(svg).not.toContain("#17181b");
});
