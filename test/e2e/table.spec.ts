import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { portfolioSample } from "../../app/samples/portfolio";
import { expect, test } from "./app";
import { importFiles, Importing } from "./importing";
import { TableView } from "./table-view";

const [VALUE, GAIN, YIELD, ADDED] = [0, 1, 3, 6].map((id) => `column${id}`);

const { columns, rowCount } = portfolioSample().table.flat.data;
const holdings = Array.from({ length: rowCount }, (_, row) =>
  Object.fromEntries(columns.map(({ name, texts, numbers }) => [name, numbers?.[row] ?? texts[row]])),
);
const valueOf = (rows) => rows.reduce((sum, row) => sum + row.market_value, 0);
const dollars = (amount) => `$${amount.toLocaleString("en")}`;
const bonds = holdings.filter((row) => row.asset_class === "Bonds");

test("a portfolio is regrouped, edited and overridden, and its rows are exported", async ({ app, page }) => {
  const table = await TableView.ofSample(page, "portfolio");
  await expect(table.cell("Portfolio", VALUE)).toHaveText(dollars(valueOf(holdings)));

  await table.enter("Portfolio/Bonds", VALUE, "1000000");
  await expect(table.cell("Portfolio", VALUE)).toHaveText(dollars(valueOf(holdings) - valueOf(bonds) + 1e6));
  await expect(table.cell("Portfolio/Bonds", VALUE).getByRole("img", { name: "Overridden" })).toBeVisible();
  await expect(table.cell("Portfolio/Bonds", VALUE).getByTitle(dollars(valueOf(bonds)))).toBeVisible();
  await table.cell("Portfolio/Bonds", VALUE).click();
  await page.keyboard.press("Delete");
  await expect(table.cell("Portfolio", VALUE)).toHaveText(dollars(valueOf(holdings)));

  await page.getByRole("button", { name: `See ${bonds.length} source rows` }).click();
  await expect(table.dialog.getByRole("row")).toHaveCount(bonds.length + 1);
  const exported = async (name) => JSON.parse(readFileSync(await app.receiveExport(() => table.press(name)), "utf8"));
  expect((await exported("Export rows as JSON…")).children.flatMap(({ rows }) => rows)).toEqual(bonds);
  expect((await exported("Export group values as JSON…")).values["Market Value"]).toBe(valueOf(bonds));
  await table.press("Close");

  await table.press("Grouping");
  await table.press("Remove sector");
  await table.add("Add a grouping", "A condition…");
  await table.field("Condition").fill("[yeld] > 3");
  await expect(table.dialog).toContainText('There is no column "yeld"');
  await table.field("Condition").fill("[yield] > 3");
  const high = holdings.filter((row) => row.yield > 3);
  await expect(table.dialog).toContainText(`TRUE: ${high.length} rows`);
  await page.keyboard.press("Enter");
  await table.press("Move [yield] > 3 up");
  await table.field("Grand total").uncheck();
  await expect(table.cell("TRUE", VALUE)).toHaveText(dollars(valueOf(high)));

  await table.enter("FALSE/Equities/Chip maker", YIELD, "9%");
  await expect(table.cell("TRUE", VALUE)).toHaveText(dollars(valueOf([...high, holdings[0]])));
  await expect(table.cell("TRUE/Equities/Chip maker", YIELD)).toHaveText("9.00%");
});

test("a formula is checked as it is typed, and a column takes its format, colours and width", async ({ app, page }) => {
  const table = await TableView.ofSample(page, "portfolio");
  await table.press("Columns");
  await table.press("Remove Gain");
  await expect(table.cell("Portfolio", GAIN)).toHaveCount(0);
  await table.add("Add a column", "A formula…");
  await table.field("Name").fill("top_holding");
  await table.field("Formula").fill("max([cost]");
  await expect(table.dialog).toContainText("A closing ) is missing at the end.");
  await table.field("Formula").clear();
  await table.press("max");
  await table.press("[market_value]");
  const top = Math.max(...holdings.map((row) => row.market_value));
  await expect(table.dialog).toContainText(`Over all rows: ${top.toLocaleString("en")}`);
  await page.keyboard.press("Enter");

  await table.press("Settings of Top Holding");
  await table.field("Header").fill("<b>Top</b>");
  await table.field("Width in pixels").fill("150");
  await table.field("Format").selectOption({ label: "Currency" });
  await table.field("Suffix").fill(" €");
  await table.field("Decimals").fill("1");
  await table.field("Thousands mark").selectOption({ label: "Point" });
  await table.field("Colour").selectOption({ label: "By thresholds" });
  await table.field("From").fill(String(top));
  expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
  await table.press("Apply");
  await expect(table.cell("Portfolio", ADDED).locator(".tone-good")).toHaveText(`${top.toLocaleString("de")},0 €`);
  await expect(table.cell("Portfolio/Bonds", ADDED).locator(".tone-bad")).toBeVisible();
  await expect(table.cell("Portfolio", ADDED)).toHaveCSS("width", "150px");
  await expect(page.getByRole("columnheader", { name: "<b>Top</b>" })).toBeVisible();

  const edge = await page.getByRole("columnheader", { name: "Market Value" }).boundingBox();
  await page.mouse.move(edge.x + edge.width - 2, edge.y + 10);
  await page.mouse.down();
  await page.mouse.move(edge.x + edge.width + 28, edge.y + 10, { steps: 3 });
  await page.mouse.up();
  const settings = () => app.request("table.settings", { view: { name: "table" } });
  await expect.poll(async () => (await settings()).columns[0].column.width).toBe(edge.width + 30);
});

test("a theme shows at once, stays harmless, and is saved with the project", async ({ app, page }) => {
  const table = await TableView.ofSample(page, "portfolio");
  await table.press("Theme");
  for (const preset of await page.getByRole("radiogroup", { name: "Presets" }).getByRole("radio").all()) {
    await preset.check();
    await expect(table.cell("Portfolio", VALUE)).toBeVisible();
    expect(
      (await new AxeBuilder({ page }).setLegacyMode().include(".table-frame").withRules("color-contrast").analyze())
        .violations,
    ).toEqual([]);
  }
  await table.field("Background").fill("#102030");
  await expect(table.row("Portfolio")).toHaveCSS("background-color", "rgb(16, 32, 48)");
  await table.field("Parent weight").fill("900");
  await expect(table.cell("Portfolio").locator(".cell")).toHaveCSS("font-weight", "900");
  await table.field("Zoom").fill("2");
  await table.cell("Portfolio").click();
  await page.keyboard.press("ControlOrMeta+ArrowDown");
  await expect(table.cell("Portfolio/Cash/Deposits")).toBeInViewport({ ratio: 0.9 });

  const hostile = "x}body{display:none}</style><script>alert(1)</script>";
  await table.field("Font").fill(hostile);
  await table.field("Title").fill(hostile);
  await app.restart([await app.saveProject("themed.weighbridge")]);
  await expect(app.page.getByRole("heading", { name: hostile })).toBeVisible();
  await expect(new TableView(app.page).row("Portfolio")).toHaveCSS("background-color", "rgb(16, 32, 48)");
});

test("a classification takes a column of its own, weighted by its weights", async ({ app, page }) => {
  const table = await TableView.ofSample(page, "price index");
  await page.getByRole("button", { name: "All", exact: true }).click();
  await table.press("Columns");
  await table.add("Add a column", "An empty column…");
  await table.field("Name").fill("response_rate");
  await page.keyboard.press("Enter");
  await table.press("Settings of Response Rate");
  await table.field("Roll-up rule").selectOption({ label: "Weighted mean" });
  await table.press("Apply");
  for (const header of ["Index", "Monthly change", "Annual change", "Contribution"])
    await table.press(`Remove ${header}`);

  const leaves = table.root.locator("[role=row][data-code]:not([aria-expanded])");
  const [first, second] = await Promise.all([0, 1].map((i) => leaves.nth(i).getAttribute("data-code")));
  const codes = await table.codes();
  await expect(table.field("Period")).toBeHidden();
  await table.cell(first, "column0").click();
  await table.paste("1\t60\n3\t80\n");
  await expect(table.cell(second, "column5")).toHaveText("80.00");
  await expect(table.cell(codes[codes.indexOf(first) - 1], "column5")).toHaveText("75.00");
  const { headline } = await app.request("project.summary");
  expect(headline.value).not.toBe(headline.before);
});

test("an imported file shows a table at once, and the next one keeps its settings", async ({ app, page }) => {
  const importHoldings = async (name, first) => {
    const rows = [`Wind,Energy,"$${first}",10%`, "Grid,Energy,$500,-2%", "Clinic,Health,$200,5%", "Labs,Health,$300,"];
    writeFileSync(join(app.folder, name), ["name,sector,market_cap,ytd_return", ...rows].join("\n"));
    await importFiles(app, [name]);
  };
  const table = new TableView(page);
  await importHoldings("march.csv", "1,500");
  await expect(table.cell("Total", VALUE)).toHaveText("$2,500");
  await expect(table.cell("Total/Energy", "column1")).toHaveText("+7.0%");
  await table.cell("Total").click();
  await table.run("Column settings…");
  await table.field("Header").fill("Company");
  await table.press("Apply");

  await importHoldings("april.csv", "2,500");
  await expect(table.cell("Total", VALUE)).toHaveText("$3,500");
  await expect(page.getByRole("columnheader", { name: "Company" })).toBeVisible();
});

test("a portfolio becomes a classification, whose table follows its weights", async ({ page }) => {
  const table = await TableView.ofSample(page, "portfolio");
  await table.press("Use as weights…");
  await table.press("Make it");
  await expect(page.getByRole("tab", { name: "Classification" })).toHaveAttribute("aria-selected", "true");
  await table.enter("2", "weight", String(2 * valueOf(bonds)));
  await page.getByRole("tab", { name: "Table" }).click();
  await expect(table.cell("0", VALUE)).toHaveText(dollars(valueOf(holdings) + valueOf(bonds)));
  await page.keyboard.press("ControlOrMeta+z");
  await expect(table.cell("0", VALUE)).toHaveText(dollars(valueOf(holdings)));
  await page.keyboard.press("ControlOrMeta+z");
  await expect(table.cell("Portfolio", VALUE)).toHaveText(dollars(valueOf(holdings)));
});

test("a budget gets shares, a ratio, a rule and pasted rows, and keeps a typed column", async ({ app, page }) => {
  const header = "Cost centre,Account,Description,Budget,Actual,Done %";
  const rows = [
    "100,4010,Rent,1000,1100,80",
    "100,4020,Heat,300,290,45",
    "200,4010,Lease,700,650,10",
    "200,4030,Travel,500,560,95",
  ];
  writeFileSync(join(app.folder, "may.csv"), [header, ...rows, "Grand Total,,,2500,2600,"].join("\n"));
  writeFileSync(join(app.folder, "june.csv"), [header, ...rows.slice(1).reverse()].join("\n"));
  await importFiles(app, ["may.csv"]);
  await page.getByRole("tab", { name: "Table" }).click();
  const table = new TableView(page);
  await expect(table.cell("Total", "column1")).toHaveText("2,600");
  await expect(table.cell("Total", "column2")).toHaveText("");
  await table.press("Choose the rule of Done %…");
  await table.field("Roll-up rule").selectOption({ label: "Weighted mean" });
  await table.field("Weighted by").selectOption({ label: "Budget" });
  await table.press("Apply");
  await expect(table.cell("Total", "column2")).toHaveText("59.2%");

  await table.press("Columns");
  await table.add("Add a column", "Share of total");
  await expect(table.cell("Total/100", "column3")).toHaveText("53.5%");
  await table.add("Add a column", "A formula…");
  await table.field("Name").fill("Used");
  await table.field("Formula").fill("[Actual] / [Budget]");
  await table.press("Add");
  await table.add("Add a column", "An empty column…");
  await table.field("Name").fill("Plan");
  await table.press("Add");
  await table.press("Columns");
  await expect(table.cell("Total", "column4")).toHaveText("1.04");
  await table.enter("Total/100/Rent", "column5", "7");
  await table.enter("Total/200/Lease", "column5", "9");

  await page.locator(".tree-grid").click({ position: { x: 200, y: 400 } });
  await table.paste("Training\t100\t400\nBooks\t50\t0\n");
  await expect(table.cell("Total/200/Training", "column1")).toHaveText("400");

  const importing = new Importing(app);
  await importing.open(["june.csv"]);
  await expect(importing.effects).toContainText("1 value typed under Plan");
  await importing.apply();
  await expect(table.cell("Total", "column5")).toHaveText("9.00");
});

test("a list pasted into an empty project becomes its rows", async ({ page }) => {
  await page.getByRole("button", { name: /empty project/i }).click();
  const grid = new TableView(page);
  await expect(grid.root).toBeFocused();
  await grid.paste("Food\nHousing\n");
  await grid.expectCodes(["1", "2"]);
});

test("an index project opens on its summary, for any period and with any figure", async ({ app, page }) => {
  const table = await TableView.ofSample(page, "price index");
  await expect(page.getByRole("columnheader", { name: "Annual change" })).toBeVisible();
  await table.field("Period").selectOption({ label: "2024-03" });
  await expect(page.getByText(/^March 2024\./)).toBeVisible();
  await table.press("Columns");
  await table.add("Add a column", "A figure of the index…");
  await table.field("In").selectOption({ label: "2023, average" });
  await table.press("Add");
  const { columns } = await app.request("table.settings", { view: { name: "table" } });
  expect(columns.at(-1)).toMatchObject({ column: { source: "index 2023" }, problem: null });
});
