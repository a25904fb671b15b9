import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { splitLines } from "../../src-main/import/text/split-lines";

test("a text with no quotation mark is cut as papaparse cuts it", () => {
  const texts = fc.array(fc.constantFrom(",", ";", "\n", "a", "1.5", " ", "é", "😀"), { size: "medium" });
  fc.assert(
    fc.property(texts, fc.constantFrom(",", ";", " ", "😀"), (parts, delimiter) => {
      const text = parts.join("");
      const { data, meta } = new Papa.Parser({ delimiter, newline: "\n", fastMode: false }).parse(text, 0, true);
      const rows = [];
      expect(splitLines(text, delimiter, (cells) => rows.push(cells) > 0)).toBe(meta.cursor);
      expect(rows).toStrictEqual(data);
    }),
  );
});

test("it stops at the row that asks it to", () => {
  const rows = [];
  expect(splitLines("a\nb\nc\n", ",", (cells) => rows.push(cells) < 2)).toBe(-1);
  expect(rows).toEqual([["a"], ["b"]]);
});
