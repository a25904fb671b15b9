import { expect, test } from "./app";
import { Grid } from "./grid";

/** A 1366 × 768 screen at 200%, less the task bar, the title and the menu. */
const ZOOMED = { width: 683, height: 330 };

test("at 200% on a small screen every view has its figures and Export in sight", async ({ page }) => {
  await page.getByRole("button", { name: "Sample price index" }).click();
  const grid = new Grid(page);
  await grid.enter("02.1", "weight", "50");
  await page.setViewportSize(ZOOMED);
  for (const view of ["Classification", "Review", "Indexes", "Table", "Charts"]) {
    await page.getByRole("tab", { name: view, exact: true }).click();
    const panel = page.getByRole("tabpanel", { name: view });
    const figures =
      view === "Charts" ? panel.locator(".chart-drawing") : panel.locator("[data-code][aria-rowindex]").first();
    await expect(figures).toBeVisible();
    const { height, width } = await panel.locator(".tree-grid, .chart-drawing").boundingBox();
    expect.soft(height, view).toBeGreaterThan(130);
    expect.soft(width, view).toBeGreaterThan(400);
    await expect.soft(page.getByRole("button", { name: "Export", exact: true }), view).toBeInViewport({ ratio: 1 });
    await expect.soft(page.getByRole("status", { name: "Headline index" }), view).toBeInViewport({ ratio: 1 });
  }

  await page.getByRole("tab", { name: "Review" }).click();
  const inspector = page.getByRole("complementary", { name: "Inspector" });
  await expect(inspector).toBeHidden();
  await page.keyboard.press("ControlOrMeta+i");
  await expect(inspector).toBeVisible();
  await page.setViewportSize({ width: 1280, height: 720 });
  await expect(page.locator(".effects-strip")).toBeVisible();
});

test("beside a panel, the figures keep their names", async ({ page }) => {
  await page.getByRole("button", { name: "Sample price index" }).click();
  await page.setViewportSize(ZOOMED);
  await page.getByRole("tab", { name: "Indexes" }).click();
  await page.getByRole("button", { name: "Method", exact: true }).click();
  const grid = new Grid(page);
  await grid.cell("00").click();
  await page.keyboard.press("End");
  await expect(grid.cell("00", "period:2025-12")).toBeInViewport({ ratio: 0.9 });
  await expect(grid.cell("00")).toBeInViewport({ ratio: 0.9 });
});

test("History and Problems take turns, and leave the Table its figures beside a panel", async ({ page }) => {
  await page.getByRole("button", { name: "Sample price index" }).click();
  await page.getByRole("tab", { name: "Table" }).click();
  await page.getByRole("button", { name: "Theme", exact: true }).click();
  await page.getByLabel("Report").check();
  const history = page.getByRole("region", { name: "History" });
  const problems = page.getByRole("complementary", { name: "Problems" });
  await page.keyboard.press("ControlOrMeta+Shift+h");
  await page.keyboard.press("F8");
  await expect(history).toBeVisible();
  await expect(problems).toBeVisible();

  await page.setViewportSize(ZOOMED);
  const weight = new Grid(page).row("01").getByRole("gridcell", { name: "126.6" });
  await expect(history).toBeHidden();
  await expect(weight).toBeInViewport({ ratio: 0.9 });
  await page.keyboard.press("ControlOrMeta+Shift+h");
  await expect(history).toBeVisible();
  await expect(problems).toBeHidden();
  await expect(weight).toBeInViewport({ ratio: 0.9 });
});
