import { truncateSync } from "node:fs";
import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { Cancelled } from "../../src-main/contract/problem";
import { openSource } from "../../src-main/import/source";
import { temporaryFolder } from "../documents";
import { fileWith, read, readWhole, said, series } from "./readings";

test.each([
  ["utf-16le", "Café (€)", "Thé"],
  ["utf-16be", "Café (€)", "Thé"],
  ["windows-1252", "Café & thé (€)", "Œufs, d’été"],
  ["windows-1250", "Pieczywo i produkty zbożowe", "Mięso, masło i śmietana"],
  ["windows-1251", "Хлеб и крупы", "Молоко, сыр и яйца"],
  ["windows-1253", "Ψωμί και δημητριακά", "Γάλα, τυρί και αυγά"],
  ["macintosh", "Café et thé", "Légumes, pâtes"],
  ["cp850", "Gemüse und Käse", "Getränke"],
  ["shift_jis", "食料", "うるち米"],
  ["gb18030", "食品烟酒和其他用品及服务", "交通和通信的价格"],
])("labels in %s with no mark", async (encoding, first, second) => {
  const bytes = iconv.encode(`code;label;weight\r\nA;${first};1\r\nB;${second};2\r\n`, encoding);
  expect((await readWhole(bytes)).classification.labels).toEqual([first, second]);
});

test("a code page is noted as a guess, and can be fixed", async () => {
  const bytes = iconv.encode("code,label\nA,Řepa", "windows-1250");
  expect(said((await read(bytes)).notes)).toMatch(/not UTF-8/);
  const fixed = await read(bytes, { encoding: "windows-1250" });
  expect([fixed.classification.labels, fixed.notes, fixed.guessed.includes("encoding")]).toEqual([["Řepa"], [], false]);
});

test("a large file keeps its characters, quoted line ends and line numbers across pieces", async () => {
  const rows = Array.from({ length: 40_000 }, (_, row) => `N${row}x,"€ é\r\n𝄞, ""${row}""",1`);
  const text = ["code,label,weight", ...rows, ""].join("\r\n");
  const { classification } = await readWhole(Buffer.from(text));
  expect(classification.labels).toEqual(rows.map((_, row) => `€ é\n𝄞, "${row}"`));
  expect((await read(Buffer.from(`${text}Z,,-1`))).problems).toMatchObject([{ line: 80_002, code: "Z" }]);
});

test.each([
  [Buffer.alloc(0), /empty/],
  [Buffer.from("%PDF-1.7"), /PDF/],
  [Buffer.from('{"code": 1}'), /JSON/],
  [gzipSync("code,weight"), /compressed/],
  [Buffer.from([137, 80, 78, 71, 13, 10, 26, 10, 0, 0, 0, 13]), /neither text nor a workbook/],
])("a file that is no table is refused with its kind: %#", async (bytes, cause) => {
  await expect(read(bytes)).rejects.toThrow(cause);
});

test("a missing file, a folder and a file over the limit are refused unread", async () => {
  const huge = fileWith("code");
  truncateSync(huge, 1_000_000_001);
  await expect(openSource({ name: "a", path: `${huge}.gone` })).rejects.toThrow(/no such file/);
  await expect(openSource({ name: "a", path: temporaryFolder() })).rejects.toThrow(/folder/);
  await expect(openSource({ name: "a", path: huge })).rejects.toThrow(/limit is 1,000,000,000 bytes/);
});

test("too many columns, or one endless row, is refused with the limit", async () => {
  expect(said((await read("a,".repeat(20_001))).problems)).toMatch(/limit is 20,000 columns/);
  expect(said((await read("a".repeat(5_000_000))).problems)).toMatch(/limit is 4,000,000 characters/);
});

test("the preview marks every row, with the reason for each that is skipped", async () => {
  const { preview, notes } = await readWhole("Prices⏎⏎item,2024-01⏎,2020=100⏎Rice 1,100⏎Oats,99⏎Coal,98⏎⏎1,Polished.", {
    skipRows: [6],
  });
  expect(preview.rows.map(({ kind }) => kind).join(" ")).toBe(
    "skipped skipped header skipped data skipped data skipped skipped",
  );
  expect(preview.rows.filter(({ kind, reason }) => kind === "skipped" && !reason)).toEqual([]);
  expect(preview.columns.map(({ role }) => role)).toEqual(["code", "value"]);
  expect(said(notes)).toMatch(/Line 1 is skipped[^]*Line 4 is skipped[^]*Line 9 is skipped[^]*"Rice 1" is "Rice"/);
});

test("next month's file has the same signature, and reads with last month's settings", async () => {
  const last = await readWhole("code,label,2024-01,2024-02⏎A,Rice,100,101");
  const next = await readWhole("code,label,2024-02,2024-03⏎A,Rice,101,102⏎B,Oats,1e2,99", last.settings);
  expect(series(next.indexes)).toBe("2024-02 2024-03 | A 101 102 | B 100 99");
  expect(next.signatures).toEqual(last.signatures);
  expect((await read("code,period,value⏎A,2024-01,100")).signatures[0]).not.toBe(last.signatures[0]);
});

const MANY = ["code,parent,weight", ...Array.from({ length: 30_000 }, (_, row) => `N${row},T,1`), "T,,"].join("⏎");

test("a quick reading stops early, and does not miss a parent that it has not reached", async () => {
  const { whole, problems, classification } = await read(MANY, {}, { quick: true });
  expect([whole, problems, classification.codes.length]).toEqual([false, [], 19_999]);
});

test("reading reports its progress, and stops when it is cancelled", async () => {
  const fractions = [];
  const report = (fraction) => {
    if (fractions.push(fraction) && fraction > 0.5) throw new Cancelled();
  };
  await expect(read(MANY, {}, { report })).rejects.toThrow(Cancelled);
  expect(fractions.at(-1)).toBeLessThan(0.7);
});
