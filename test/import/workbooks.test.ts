import { utils, write } from "@e965/xlsx";
import ExcelJS from "exceljs";
import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { entriesOf } from "../../src-main/import/zip";
import { outline, read, readWhole, said, series } from "./readings";

async function workbook(fill) {
  const book = new ExcelJS.Workbook();
  fill(book.addWorksheet("First"), book);
  return Buffer.from(await book.xlsx.writeBuffer());
}

test.each(["xlsx", "biff8", "ods", "xlsb", "xlml"])("%s gives dates and all the digits", async (bookType) => {
  const sheet = utils.aoa_to_sheet([
    ["code", { t: "n", v: 45261, z: "mmm-yy" }, { t: "n", v: 45292, z: "yyyy-mm-dd" }],
    ["011", 100, { t: "n", v: 101.23456789, z: "0.0" }],
    ["Café", 99, ":"],
  ]);
  const bytes = write(utils.book_new(sheet, "Data"), { bookType, type: "buffer" });
  expect(series((await readWhole(bytes)).indexes)).toBe("2023-12 2024-01 | 011 100 101.23456789 | Café 99 _");
});

test("a web page saved as a workbook keeps its codes as text", async () => {
  const page = "<html><table><tr><th>code</th><th>weight</th></tr><tr><td>01.10</td><td>2,5</td></tr></table></html>";
  expect(outline((await readWhole(Buffer.from(page), { holds: ["classification", "weights"] })).classification)).toBe(
    "01.10=2.5",
  );
});

test("dates count from 1904 where the workbook says so", async () => {
  const bytes = await workbook((sheet, book) => {
    book.properties.date1904 = true;
    sheet.addRows([
      ["date", "A"],
      [new Date("2024-01-01"), 100],
    ]);
  });
  expect((await readWhole(bytes)).indexes.periods).toEqual(["2024-01"]);
});

test.each([
  ["cell indents", (row, depth) => (row.getCell(2).alignment = { indent: depth })],
  ["outline levels", (row, depth) => (row.outlineLevel = depth)],
])("%s make a hierarchy", async (_name, indent) => {
  const bytes = await workbook((sheet) => {
    sheet.addRow(["code", "label", "weight"]);
    for (const [depth, ...cells] of [
      [0, "T", "All"],
      [1, "F", "Food"],
      [2, "R", "Rice", 2],
      [1, "C", "Coal", 3],
    ])
      indent(sheet.addRow(cells), depth);
  });
  expect(outline((await readWhole(bytes)).classification)).toBe("T(F(R=2) C=3)");
});

test("merged titles, headers and groups", async () => {
  const bytes = await workbook((sheet) => {
    sheet.addRows([
      ["Indexes"],
      ["group", "item", "weight", 2023, null, 2024],
      [null, null, null, "Nov", "Dec", "Jan"],
      ["Food", "Rice", 2, 100, 101, 102],
      [null, "Oats", 3, 100, 99, 98],
    ]);
    for (const range of ["A1:F1", "A2:A3", "B2:B3", "C2:C3", "D2:E2", "A4:A5"]) sheet.mergeCells(range);
  });
  const { classification, indexes } = await readWhole(bytes);
  expect(outline(classification)).toBe("Food(Rice=2 Oats=3)");
  expect(series(indexes)).toBe("2023-11 2023-12 2024-01 | Rice 100 101 102 | Oats 100 99 98");
});

test("number formats keep the zeros of codes, and true numbers ignore a decimal comma in text", async () => {
  const bytes = await workbook((sheet) => {
    sheet.addRows([
      ["code", "parent", "weight"],
      [11, null, 1.234],
      [1.1, null, "2,5"],
      ["C", null, { formula: "1+2", result: 3 }],
    ]);
    sheet.getCell("A2").numFmt = "000";
    sheet.getCell("A3").numFmt = "0.00";
  });
  expect(outline((await readWhole(bytes)).classification)).toBe("011=1.234 1.10=2.5 C=3");
});

test.each([
  [{ formula: "1+2" }, /line 2, code A: .*formula with no result/],
  [{ error: "#DIV/0!" }, /line 2, code A: .*#DIV\/0!/],
])("a weight of %j is refused", async (weight, cause) => {
  const bytes = await workbook((sheet) =>
    sheet.addRows([
      ["code", "weight"],
      ["A", weight],
      ["B", 1],
    ]),
  );
  expect(said((await read(bytes)).problems)).toMatch(cause);
});

test("the sheet is the one that holds what is wanted, unless one is named", async () => {
  const bytes = await workbook((cover, book) => {
    cover.addRows([["Contents"], ["Table 1", "The tree"], ["Table 2", "The series"]]);
    book.addWorksheet("Table 1").addRows([["code", "parent", "weight"], ["T"], ["A", "T", 1]]);
    book.addWorksheet("Table 2").addRows([
      ["code", "2024-01"],
      ["A", 100],
    ]);
  });
  const sheetFor = async (fixed) => (await read(bytes, fixed)).settings.sheet;
  expect(await sheetFor({ holds: ["classification", "weights"] })).toBe("Table 1");
  expect(await sheetFor({ holds: ["indexes"] })).toBe("Table 2");
  expect(await sheetFor({ sheet: "3" })).toBe("Table 2");
  const lost = await read(bytes, { sheet: "Table 9" });
  expect([said(lost.problems), lost.preview.sheets.length]).toEqual([expect.stringMatching(/no sheet "Table 9"/), 3]);
});

test("a workbook that is cut short, or would unpack beyond the limit, is refused", async () => {
  const whole = await workbook((sheet) => sheet.addRow(["code"]));
  await expect(read(whole.subarray(0, 2000))).rejects.toThrow(/damaged.* cut short/);
  await expect(read(Buffer.from(zipSync({ "table.csv": strToU8("code") })))).rejects.toThrow(/zip archive/);

  const swollen = Buffer.from(zipSync({ "xl/workbook.xml": strToU8("<a/>") }, { level: 0 }));
  swollen.writeUInt32LE(600_000_000, swollen.lastIndexOf("PK\u0001\u0002") + 24);
  await expect(read(swollen)).rejects.toThrow(/limit is 500,000,000 unpacked bytes/);
  const crowded = { "xl/workbook.xml": strToU8("<a/>"), "xl/worksheets/sheet1.xml": Buffer.alloc(24_000_004, "</c>") };
  await expect(read(Buffer.from(zipSync(crowded, { level: 0 })))).rejects.toThrow(/limit is 6,000,000 cells/);
  const repeated =
    '<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="1000" office:value-type="float"/>';
  await expect(read(Buffer.from(zipSync({ "content.xml": strToU8(repeated) })))).rejects.toThrow(/unpacked bytes/);
});

test("a workbook with one changed byte is refused as damaged", async () => {
  const packed = await workbook((sheet) =>
    sheet.addRows([
      ["code", "weight"],
      ["A", 4321],
    ]),
  );
  const bytes = Buffer.from(zipSync(unzipSync(packed), { level: 0 }));
  expect([...(await readWhole(bytes)).weights[0].weights]).toEqual([4321]);
  bytes.write("9", bytes.indexOf("<v>4321<") + 3);
  await expect(read(bytes)).rejects.toThrow(/damaged: .*sheet1.xml inside it does not match its checksum/);
});

test("a zip that gives its sizes in Zip64 fields is read", () => {
  const extra = Buffer.alloc(16);
  extra.writeBigUInt64LE(5n, 0);
  extra.writeBigUInt64LE(5n, 8);
  const bytes = Buffer.from(zipSync({ "a.txt": [strToU8("hello"), { level: 0, extra: { 2: extra } }] }));
  const record = bytes.indexOf("PK\x01\x02", 0, "latin1");
  bytes.writeUInt16LE(1, record + 46 + "a.txt".length);
  bytes.fill(0xff, record + 20, record + 28);
  expect(String(entriesOf(bytes).get("a.txt").read())).toBe("hello");
});

test("an .xlsb file with no hierarchy says that its indents are not read", async () => {
  const sheet = utils.aoa_to_sheet([
    ["name", "weight"],
    ["Tea", 1],
    ["Rye", 2],
  ]);
  const notesOf = async (bookType) =>
    said((await readWhole(write(utils.book_new(sheet, "Data"), { bookType, type: "buffer" }))).notes);
  expect(await notesOf("xlsb")).toContain("Cell indents are not read");
  expect(await notesOf("xlsx")).not.toContain("Cell indents");
});
