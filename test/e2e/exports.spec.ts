import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import AxeBuilder from "@axe-core/playwright";
import { chromium } from "@playwright/test";
import { findBrowser } from "../../app/scripts/find-browser.mjs";
import { DEFAULT_THEME } from "../../src-main/contract/table-theme";
import { writeProject } from "../../src-main/storage/project-file";
import { documentOf } from "../documents";
import { BASKET, workbookIn } from "../export/sheets";
import { expect, test as withApp } from "./app";
import { Grid } from "./grid";

/** `reader` is a browser of the colleague who gets the file, with no network. */
const test = withApp.extend({
  reader: async ({ app }, provide) => {
    const browser = await chromium.launch({ executablePath: findBrowser() });
    const page = await (await browser.newContext({ offline: true })).newPage();
    page.on("dialog", (dialog) => app.errors.push(`A script ran: ${dialog.message()}`));
    page.on("pageerror", (error) => app.errors.push(error.message));
    await provide(page);
    await browser.close();
  },
});

async function open(app, name, theme = {}) {
  const document = documentOf(BASKET);
  const table = { ...document.table, theme: { ...DEFAULT_THEME, ...theme } };
  const path = join(app.folder, `${name}.weighbridge`);
  await writeProject(path, { document: { ...document, table }, history: [] });
  await app.openProject(path);
  await expect(new Grid(app.page).row("T")).toBeVisible();
}

async function exportAs(app, format, choices = {}) {
  await app.page.getByRole("button", { name: "Export", exact: true }).click();
  const dialog = app.page.getByRole("dialog", { name: "Export this view" });
  await dialog.getByRole("radio", { name: new RegExp(`^${format}`) }).check();
  for (const [name, label] of Object.entries(choices))
    await dialog.getByRole("combobox", { name }).selectOption({ label });
  const path = await app.receiveExport(() => dialog.getByRole("button", { name: "Export", exact: true }).click());
  await expect(dialog).toBeHidden();
  return path;
}

test("an exported page folds by mouse and keyboard, keeps text as text, and prints whole", async ({ app, reader }) => {
  await open(app, "basket");
  await reader.goto(pathToFileURL(await exportAs(app, "Web page")).href);
  const names = reader.getByRole("rowheader");
  const all = ["T All items", "01 Food", "01.1.1 Bread", "9.10 =1+1", "02 <script>alert(1)</script>"];
  await expect(names).toHaveText(all);
  await expect(reader.getByRole("row", { name: "01 Food" }).getByRole("cell")).toHaveText(["T", "40.0", "40.00%"]);
  expect((await new AxeBuilder({ page: reader }).analyze()).violations).toEqual([]);

  await reader.getByRole("button", { name: "01 Food" }).click();
  await expect(names).toHaveCount(3);
  await reader.keyboard.press("ArrowLeft");
  await reader.keyboard.press("Enter");
  await expect(names).toHaveText(["T All items"]);
  await reader.keyboard.press("ArrowRight");
  await expect(names).toHaveCount(3);
  await reader.keyboard.press("ArrowDown");
  await reader.keyboard.press("Space");
  await expect(names).toHaveText(all);

  await reader.getByRole("button", { name: "Show 1 of 3 levels" }).click();
  await expect(names).toHaveCount(1);
  await reader.emulateMedia({ media: "print" });
  await expect(names).toHaveText(all);
});

test("two fragments with different themes disturb neither each other nor their page", async ({ app, reader }) => {
  await open(app, "dark", { background: "#101010", font: "x} td{color:red" });
  const dark = readFileSync(await exportAs(app, "HTML fragment"), "utf8");
  await open(app, "paper", { background: "#fff8e0" });
  const paper = readFileSync(await exportAs(app, "HTML fragment"), "utf8");
  const host = join(app.folder, "host.html");
  writeFileSync(host, `<!doctype html><table><tr><td>Own cell</td><td>${dark}</td></tr></table>${paper}`);
  await reader.goto(pathToFileURL(host).href);

  const [first, second] = [0, 1].map((i) => reader.locator(".weighbridge-table").nth(i));
  await expect(first.getByRole("cell").first()).toHaveCSS("background-color", "rgb(16, 16, 16)");
  await expect(second.getByRole("cell").first()).toHaveCSS("background-color", "rgb(255, 248, 224)");
  await expect(reader.getByRole("cell", { name: "Own cell" })).toHaveCSS("color", "rgb(0, 0, 0)");
  await first.getByRole("button", { name: "Show 2 of 3 levels" }).click();
  await expect(first.getByRole("rowheader")).toHaveCount(3);
  await expect(second.getByRole("rowheader")).toHaveCount(5);
});

test("the dialog writes the rows showing as CSV and all as a workbook, and leads to the other exports", async ({
  app,
  page,
}) => {
  await open(app, "basket");
  await new Grid(page).cell("01").click();
  await page.keyboard.press("ArrowLeft");
  const csv = await exportAs(app, "CSV", { Rows: "The 3 rows showing", "Decimal mark": "Comma (1,5)" });
  expect(readFileSync(csv, "utf8")).toBe(
    "\uFEFFcode;parent;label;Weight;Share\r\nT;;All items;100;1\r\n01;T;Food;40;0,4\r\n02;T;<script>alert(1)</script>;60;0,6\r\n",
  );
  const workbook = await workbookIn(readFileSync(await exportAs(app, "Excel workbook", { Rows: "All 5 rows" })));
  expect(workbook.worksheets[0].getCell("E3").value).toEqual({ formula: "SUM(E4:E5)", result: 40 });

  await page.keyboard.press("ControlOrMeta+e");
  const other = page.getByRole("region", { name: "Other exports" }).getByRole("button", { name: /report.*workbook/i });
  expect(await app.receiveExport(() => other.click())).toMatch(/\.xlsx$/);
});
