import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { SHARE_FORMAT } from "../../src-main/contract/number-format";
import { excerptOf } from "../../src-main/export/excerpt";
import { workbookContent } from "../../src-main/export/workbook";
import { excelFormat } from "../../src-main/export/xlsx/styles";
import { workbookSheet } from "../../src-main/export/workbook-sheet";
import { setGrouping } from "../../src-main/project/table/edit-layout";
import { flatDocumentOf } from "../flat-tables";
import { BASKET, bytesOf, recordsOf, sheetWith, workbookIn } from "./sheets";

async function worksheetOf(table) {
  return (await workbookIn(await bytesOf(workbookContent([table])))).worksheets[0];
}

const columnOf = (worksheet, letter) => Array.from(worksheet.getColumn(letter).values).slice(2);
const weighted = (values, marks) => ({ key: "index", values, marks, live: { rule: "weighted", by: "weight" } });

test("the codes 9.10 and 01.1.1, and the label =1+1, are text cells", async () => {
  const worksheet = await worksheetOf(sheetWith());
  expect(columnOf(worksheet, "A")).toEqual(["T", "01", "01.1.1", "9.10", "02"]);
  expect(worksheet.getCell("B5").value).toBe("=1+1");
  expect(["A4", "A5", "B5"].map((address) => worksheet.getCell(address).numFmt)).toEqual(["@", "@", "@"]);
});

test("groups are outline groups with their totals above, under a frozen header", async () => {
  const bytes = await bytesOf(workbookContent([sheetWith()]));
  const [worksheet] = (await workbookIn(bytes)).worksheets;
  expect([2, 3, 4, 5, 6].map((row) => worksheet.getRow(row).outlineLevel)).toEqual([0, 1, 2, 2, 1]);
  expect(worksheet.views[0]).toMatchObject({ state: "frozen", xSplit: 2, ySplit: 1 });
  expect(worksheet.getCell("B4").alignment.indent).toBe(2);
  const xml = strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"]);
  expect(xml).toContain('summaryBelow="0"');
  expect(xml).not.toContain("collapsed");
});

test("sums, shares, means and weighted means are formulas with their results", async () => {
  const worksheet = await worksheetOf(
    sheetWith(BASKET, [
      { key: "share", values: [1, 0.4, 0.3, 0.1, 0.6], live: { rule: "share", of: "weight", within: "total" } },
      { key: "mean", values: [4, 2, 1, 3, 6], live: { rule: "mean" } },
      weighted([104, 110, 110, NaN, 100]),
    ]),
  );
  expect(worksheet.getRow(2).values.slice(4)).toEqual([
    { formula: "SUM(D3,D6)", result: 100 },
    { formula: "D2/D$2", result: 1 },
    { formula: "AVERAGE(F3,F6)", result: 4 },
    {
      formula: "SUMPRODUCT(--($C3:$C6=2),$D3:$D6,G3:G6)/SUMPRODUCT(--($C3:$C6=2),$D3:$D6,--ISNUMBER(G3:G6))",
      result: 104,
    },
  ]);
  expect(worksheet.getRow(3).values.slice(4)).toEqual([
    { formula: "SUM(D4:D5)", result: 40 },
    { formula: "D3/D$2", result: 0.4 },
    { formula: "AVERAGE(F4:F5)", result: 2 },
    { formula: "SUMPRODUCT($D4:$D5,G4:G5)/SUMPRODUCT($D4:$D5,--ISNUMBER(G4:G5))", result: 110 },
  ]);
});

test("an imputed index follows its parent and stays out of its mean", async () => {
  const worksheet = await worksheetOf(sheetWith(BASKET, [weighted([104, 110, 110, 110, 100], { 3: "imputed" })]));
  expect(worksheet.getCell("E3").formula).toBe("($D4*E4)/SUM($D4)");
  expect(worksheet.getCell("E5")).toMatchObject({ formula: "E3", font: { italic: true } });
  expect(worksheet.getCell("A8").value).toBe("Figures in italics are imputed.");
});

test("an override is a constant, even where it equals the sum, and its parent rolls it up", async () => {
  for (const typed of [7, 3]) {
    const column = {
      key: "cost",
      values: [typed + 4, typed, 1, 2, 4],
      marks: { 1: "overridden" },
      live: { rule: "sum" },
    };
    const worksheet = await worksheetOf(sheetWith(BASKET, [column]));
    expect(columnOf(worksheet, "E").slice(0, 2)).toEqual([{ formula: "SUM(E3,E6)", result: typed + 4 }, typed]);
  }
});

test("a group whose children are not all exported keeps its figure", async () => {
  const worksheet = await worksheetOf(excerptOf(sheetWith(), Int32Array.of(0, 4, 1, 2)));
  expect(columnOf(worksheet, "D")).toEqual([{ formula: "SUM(D3:D4)", result: 100 }, 60, 40, 30]);
});

test("many scattered children are picked by level, and a deep tree stays within Excel's outline", async () => {
  const groups = Array.from({ length: 300 }, (_, i) => [
    [`G${i}`, "T"],
    [`L${i}`, `G${i}`, 2],
  ]);
  const wide = await worksheetOf(sheetWith([["T"], ...groups.flat()]));
  expect(wide.getCell("D2").value).toEqual({ formula: "SUMIF($C3:$C601,2,D3:D601)", result: 600 });
  const deep = await worksheetOf(sheetWith(Array.from({ length: 12 }, (_, i) => [`N${i}`, `N${i - 1}`, 1])));
  expect(deep.getRow(13).outlineLevel).toBe(7);
});

test("worksheets get names that Excel accepts, and odd text stays as it is", async () => {
  const titles = ["History", "a/b: [c]", "x".repeat(40), "X".repeat(40)];
  const text = "bell\u0007 _x0041_ ";
  const workbook = await workbookIn(
    await bytesOf(workbookContent(titles.map((title) => recordsOf(["a"], [[text]], title)))),
  );
  expect(workbook.worksheets.map(({ name }) => name)).toEqual([
    "History 2",
    "a b   c",
    "x".repeat(28),
    `${"X".repeat(28)} 2`,
  ]);
  expect(workbook.worksheets[3].getCell("A2").value).toBe(text);
});

test("a table too long for a worksheet is refused", async () => {
  const records = { title: "Long", header: ["a"], rowCount: 1_100_000, value: () => 1 };
  await expect(bytesOf(workbookContent([records]))).rejects.toThrow(/1,100,000 rows.*CSV/);
});

test.each([
  [SHARE_FORMAT, "#,##0.00%"],
  [{ decimals: 0, prefix: "€", suffix: ' "k"', thousands: "" }, '"€"0" "\\""k"\\"""'],
  [{ decimals: 1, suffix: "%", plus: true }, '+#,##0.0"%";-#,##0.0"%";#,##0.0"%"'],
])("the format %j is %s in Excel", (format, code) => {
  expect(excelFormat(format)).toBe(code);
});

test("a table's weighted mean reads its leaves, and an overridden group in place of its own", async () => {
  const column = { key: "gain", live: { rule: "weighted-leaves", by: "weight" } };
  const plain = await worksheetOf(sheetWith(BASKET, [{ ...column, values: [9300 / 90, 110, 110, NaN, 100] }]));
  const leaves = "--($C4:$C7<=$C3:$C6),$D3:$D6";
  expect(plain.getCell("E2").formula).toBe(
    `IFERROR(SUMPRODUCT(${leaves},E3:E6)/SUMPRODUCT(${leaves},--ISNUMBER(E3:E6)),"")`,
  );
  const typed = { ...column, values: [108, 120, 110, NaN, 100], marks: { 1: "overridden" } };
  expect((await worksheetOf(sheetWith(BASKET, [typed]))).getCell("E2").formula).toContain(
    "(SUMPRODUCT($D3:$D3,E3:E3)+SUMPRODUCT($D6:$D6,E6:E6))/",
  );
});

test("a leaf that is a group with a blank row enters a mean with the weight of its other rows", async () => {
  const { document } = setGrouping(flatDocumentOf(), { groups: ["sector"], name: null, total: "Total" });
  const worksheet = await worksheetOf(workbookSheet(document, { name: "table" }));
  expect(columnOf(worksheet, "F").slice(1)).toEqual([400, 500]);
  expect(worksheet.getCell("E2").formula).toContain("SUMPRODUCT($F3:$F4,E3:E4)");
});

test("small weights of both signs are not taken to have cancelled", async () => {
  const weight = { key: "net", values: [4e-7, 2e-7, 3e-7, -1e-7, 2e-7] };
  const mean = { key: "gain", values: [2.5, 1, 2, 4, 4], live: { rule: "weighted-leaves", by: "net" } };
  const worksheet = await worksheetOf(sheetWith(BASKET, [weight, mean]));
  expect(worksheet.getCell("F3").formula).toMatch(/^IF\(ROUND\(.*,20\)=0,/);
});

test("a note under the table names the columns that a user's formula computed", async () => {
  const worksheet = await worksheetOf(sheetWith(BASKET, [{ key: "Return", values: [1, 2, 3, 4, 5], byFormula: true }]));
  expect(worksheet.getCell("A8").value).toMatch(/do not follow changes.*: Return\.$/);
});
