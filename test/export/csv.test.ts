import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { contentOf } from "../../src-main/export/content";
import { csvContent, PLAIN_CSV } from "../../src-main/export/csv";
import { recordsOf, sheetWith, textOf } from "./sheets";

const csvOf = (header, rows, dialect = PLAIN_CSV) => textOf(csvContent(recordsOf(header, rows), dialect));

test("a missing number is an empty cell, and text is quoted only where it must be", async () => {
  const rows = [
    ["01.10", -1.5, NaN],
    ['Bread, "white"', 1e-8, 0],
  ];
  expect(await csvOf(["code", "a", "b"], rows)).toBe('code,a,b\n01.10,-1.5,\n"Bread, ""white""",0.00000001,0\n');
});

test("a file for a decimal-comma Excel has a byte-order mark, semicolons and CR LF", async () => {
  const dialect = { separator: ";", decimalMark: ",", forExcel: true };
  expect(await csvOf(["code", "Café"], [["1.5", 1234.5]], dialect)).toBe("\uFEFFcode;Café\r\n1.5;1234,5\r\n");
});

test("a decimal comma between commas is quoted", async () => {
  const dialect = { ...PLAIN_CSV, decimalMark: "," };
  expect(await csvOf(["a", "b", "c"], [[1.5, 2, NaN]], dialect)).toBe('a,b,c\n"1,5",2,\n');
});

test("a row of one empty cell is not an empty line", async () => {
  expect(await csvOf(["a"], [[""], ["x"]])).toBe('a\n""\nx\n');
});

test.each([
  ["=1+1", "'=1+1"],
  ["+44 20", "'+44 20"],
  ["-1+2", "'-1+2"],
  ["@home", "'@home"],
  ["'=1+1", "''=1+1"],
  ["-2.5", "-2.5"],
  ["'tis", "'tis"],
])("the text %s is written as %s, in a header too", async (text, written) => {
  expect(await csvOf([text], [[text]])).toBe(`${written}\n${written}\n`);
});

test("any text survives a CSV parser, once its guard is taken off", async () => {
  const text = fc.string({ unit: fc.constantFrom(...Array.from("=+-@'\",; \t\n\r1aé€😀")) });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(text, text)), async (rows) => {
      const { data } = Papa.parse(await csvOf(["a", "b"], rows), { delimiter: ",", newline: "\n" });
      const read = data.slice(1, -1).map((row) => row.map((cell) => cell.replace(/^'(?='*[=+\-@\t\r])/, "")));
      expect(read).toEqual(rows);
    }),
  );
});

test("a long table and a cell larger than the buffer come out whole, in pieces", async () => {
  const rows = Array.from({ length: 60_000 }, (_, i) => [i === 30_000 ? "é".repeat(400_000) : `row ${i}`, i / 8]);
  const progress = [];
  const text = await textOf(csvContent(recordsOf(["a", "b"], rows), PLAIN_CSV, (fraction) => progress.push(fraction)));
  expect(text === ["a,b", ...rows.map((row) => row.join()), ""].join("\n")).toBe(true);
  expect(progress.length).toBeGreaterThan(2);
});

test("a tree is written with its parent links", async () => {
  expect((await textOf(contentOf(sheetWith(), "csv"))).split("\n").slice(0, 5)).toEqual([
    "code,parent,label,Weight",
    "T,,All items,100",
    "01,T,Food,40",
    "01.1.1,01,Bread,30",
    "9.10,01,'=1+1,10",
  ]);
});

test("a sunburst table has totals, and a code for a missing label", async () => {
  const sheet = sheetWith([["T"], ["a", "T", 0.1, "Other"], ["b", "T", 0.2, "Other"]]);
  expect(await textOf(contentOf(sheet, "sunburst"))).toBe(
    "id,parent,label,value\nT,,T,0.3\na,T,Other,0.1\nb,T,Other,0.2\n",
  );
  await expect(contentOf(recordsOf(["a"], [[1]]), "sunburst")).rejects.toThrow("needs a column that adds up");
});
