import { readFileSync } from "node:fs";
import { Grid } from "../grid";
import { expect, test } from "./guide";

test("the guide to rolling up a portfolio or a budget", async ({ app, page, guide }) => {
  const grid = new Grid(page);
  const shows = async (row, header, phrase) => guide.shows(await grid.cellUnder(row, header), phrase);
  guide.open("roll-up.md");

  guide.step("Import the holdings");
  await guide.importFiles("Choose files…", "holdings.csv");
  await shows("Total", "Value", "total value is #");
  await shows("Total", "Yield %", "its yield is #");

  guide.step("Check how each column is rolled up");
  await guide.click("Columns");
  await expect(page.getByText(guide.named("Mean weighted by Value"), { exact: true })).toBeVisible();

  guide.step("Add a return and a share");
  await guide.click("Add a column");
  await guide.click("A formula…", "menuitem");
  await guide.fill("Name", "Return %");
  const [scale, one] = guide.read("# * ([Value] / [Cost] - #)");
  await guide.fill("Formula", `${scale} * ([Value] / [Cost] - ${one})`);
  await guide.key("Enter");
  await expect(page.getByRole("dialog")).toBeHidden();
  await guide.click("Add a column");
  await guide.click("Share of total", "menuitem");
  await shows("Total/Shares", "Value", "has a value of #");
  await shows("Total/Shares", "Cost", "a cost of #");
  await shows("Total/Shares", "Return %", "its return is #");
  await shows("Total/Shares", "Value, share of total", "makes up #");
  await guide.picture("portfolio", { height: 460 });

  guide.step("Try a change");
  await page.getByText(guide.named("All"), { exact: true }).click();
  await (await grid.cellUnder("Total/Shares/Technology/Chip maker", "Value")).click();
  await page.keyboard.type(guide.read("type # and press")[0]);
  await guide.key("Enter");
  await shows("Total", "Value", "falls to #");
  await shows("Total", "Return %", "its return to #");
  await guide.key("Ctrl+Z");
  await shows("Total", "Value", "total is # again");

  guide.step("Draw it and send it");
  await guide.click("Charts", "tab");
  const charts = page.getByRole("tabpanel", { name: "Charts" });
  await expect(charts).toContainText("Bonds");
  await guide.picture("sunburst");
  await guide.click("Table", "tab");
  await expect(grid.row("Total")).toBeVisible();
  await guide.click("Export");
  await page.getByRole("radio", { name: guide.named("Web page") }).check();
  expect(readFileSync(await app.receiveExport(() => guide.click("Export")), "utf8")).toContain("Chip maker");

  guide.step("Roll up a budget with one command");
  guide.runCommands();
});
