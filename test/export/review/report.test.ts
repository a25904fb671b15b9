import { readFileSync } from "node:fs";
import { join } from "node:path";
import ExcelJS from "exceljs";
import { expect, test } from "vitest";
import { reportPage } from "../../../src-main/export/review/report-page";
import { writeReviewReport } from "../../../src-main/export/review/write-report";
import { weightComparisonOf } from "../../../src-main/project/review/comparison";
import { reportSchema } from "../../../src-main/project/review/report-schema";
import { reviewReport } from "../../../src-main/sheets/review/report";
import { temporaryFolder } from "../../documents";
import { scene } from "../../workspace/review/scene";
import { twoYears } from "../../workspace/review/two-years";

const REASON = '=1+1 <img src=x onerror="alert(1)">';

async function reportOf(name, document = twoYears()) {
  const { ask, type, mark, workspace } = scene(document);
  await ask("review.setHold", { hold: "parent" });
  await type("bread", "40");
  await ask("review.giveReason", { to: { weightSet: 1 }, reason: REASON });
  await mark("rail", "flagged");
  await type("rail", "Fares <b>or</b> passes?", "note");
  const path = join(temporaryFolder(), name);
  const { history } = workspace.store.project;
  const comparison = weightComparisonOf(workspace.document, { weightSet: 1 });
  await writeReviewReport(reviewReport(comparison, history, { project: "CPI <b>" }), path);
  return path;
}

test("the workbook has the figures as numbers, and the reasons as text", async () => {
  const workbook = await new ExcelJS.Workbook().xlsx.readFile(await reportOf("review.xlsx"));
  const rows = (name) =>
    workbook
      .getWorksheet(name)
      .getSheetValues()
      .slice(2)
      .map((row) => row.slice(1));
  expect(Object.fromEntries(rows("Summary"))).toMatchObject({
    "Compared with": "2024",
    Total: "100.0",
    "Index before": "121.000",
    "Index after": "119.900",
  });
  expect(rows("Changes").map((row) => row.slice(1))).toEqual([
    ["analyst", "Set the weight of bread", "bread", 30, 40, expect.any(Number), REASON],
    ["analyst", "Follows from: Set the weight of bread", "meat", 50, 40, undefined, REASON],
  ]);
  expect(rows("Open flags")).toEqual([["rail", 20, "Flagged", "Fares <b>or</b> passes?"]]);
  expect(rows("Largest effects").map((row) => [row[0], row.at(-2)])).toEqual([["rail", expect.closeTo(-1.1, 9)]]);
  expect(rows("Largest changes").map(([name]) => name)).toEqual(["bus", "rail"]);
  expect(rows("Method").map(([subject]) => subject)).toContain("Aggregation");
  expect(rows("All weights")).toHaveLength(7);
});

test("every worksheet prints one page wide, with its header on each page and its sentences in lines", async () => {
  const workbook = await new ExcelJS.Workbook().xlsx.readFile(await reportOf("review.xlsx"));
  const fitted = { orientation: "landscape", fitToPage: true, fitToWidth: 1, fitToHeight: 0, printTitlesRow: "1:1" };
  for (const { pageSetup } of workbook.worksheets) expect(pageSetup).toMatchObject(fitted);
  const sentence = workbook.getWorksheet("Summary").getRow(5);
  expect([sentence.getCell(2).alignment.wrapText, sentence.height > 15]).toEqual([true, true]);
});

test("each change shows how far it moved the index, as the headline did at the time", async () => {
  const { ask, type, workspace } = scene(twoYears());
  const levels = [(await ask("project.summary")).headline.value];
  for (const [code, text] of Object.entries({ bread: "60", rail: "5", meat: "+10%" })) {
    await type(code, text);
    levels.push((await ask("project.summary")).headline.value);
  }
  const { document, history } = workspace.store.project;
  const { rows } = reviewReport(weightComparisonOf(document, { weightSet: 1 }), history, { project: "" }).briefChanges;
  expect(new Set(levels).size).toBe(4);
  expect(rows.map((row) => row.at(-2))).toEqual(
    levels.slice(1).map((level, i) => expect.closeTo(level - levels[i], 9)),
  );
});

test("the page needs no other file, and users' text stays text", async () => {
  const page = readFileSync(await reportOf("review.html"), "utf8");
  expect(page).toContain("<dt>Index after</dt><dd>119.900</dd>");
  expect(page).toContain("=1+1 &lt;img src=x");
  expect(page).toContain("<svg");
  expect(page).not.toMatch(/<img|<b>|<link|https?:/);
});

test("a project with no index data has a report without index figures", async () => {
  const page = readFileSync(await reportOf("review.html", twoYears({ indexes: false })), "utf8");
  expect(page).toContain("Largest changes");
  expect(page).not.toMatch(/Largest effects|Index after/);
});

test("any other format is refused", async () => {
  await expect(reportOf("review.csv")).rejects.toThrow(/\.xlsx or \.html/);
});

test.each([
  ["scaled", "2024, scaled to the present total", "from 440.0 to 110.0"],
  ["updated", "2024, price-updated and scaled to the present total", "from 500.0 to 110.0"],
])("on the %s basis the report quotes the old weights that it measures from", async (basis, named, quoted) => {
  const { type, bulk, workspace } = scene();
  await type("bread", "10");
  await type("meat", "70");
  await bulk({ kind: "normalise", total: "1100" });
  const report = reviewReport(weightComparisonOf(workspace.document, { weightSet: 1, basis }), [], { project: "" });
  expect(Object.fromEntries(report.summary.rows)["Compared with"]).toBe(named);
  expect(report.opening[0]).toContain(named);
  expect(report.opening[1]).toBe(`The largest change is in bread, ${quoted}.`);
  for (const { columns, rows } of report.ranked) {
    expect(columns[1].header).toBe(`2024, ${basis}`);
    for (const [, old, weight, change] of rows) expect((weight || 0) - (old || 0)).toBeCloseTo(change || 0, 9);
  }
  expect(reportSchema.safeParse(report).success).toBe(true);
  const printedWeights = [...reportPage(report)].join("").split("</article>")[1];
  expect(printedWeights).toContain(`2024, ${basis}`);
});

test("the effect of a change of several weights is on no leaf's line", async () => {
  const { type, bulk, workspace } = scene();
  await bulk({ kind: "priceUpdate", reference: "2023", period: "2024", keepTotal: true });
  await type("F", "+50%");
  const { document, history } = workspace.store.project;
  const { changes } = reviewReport(weightComparisonOf(document, { weightSet: 1 }), history, { project: "" });
  expect(changes.rows.map((row) => [row[3], Math.abs(row.at(-2)) > 0])).toEqual([
    ["All 3 weights", true],
    ["bread", false],
    ["meat", false],
    ["rail", false],
    ["All 2 weights", true],
    ["bread", false],
    ["meat", false],
  ]);
});
