import fc from "fast-check";
import { expect, test } from "vitest";
import { parseNumber } from "../../src-main/import/cells/numbers";
import { readPeriods } from "../../src-main/import/cells/period-series";
import { parsePeriod } from "../../src-main/import/cells/period-spelling";
import { Findings } from "../../src-main/import/findings";
import { read, said } from "./readings";

test.each([
  [
    1234.5,
    ".",
    [
      "1234.5",
      "1,234.50",
      "$1,234.5",
      "1 234.5 €",
      "1'234.5",
      "USD 1234.5",
      "1.2345E3",
      "+1234.5",
      "１２３４．５",
      "'1234.5",
    ],
  ],
  [1234.5, ",", ["1234,5", "1.234,50", "1\u00A0234,5", "1\u202F234,5 kr", "1,2345e+03"]],
  [98.5, ".", ["98.5%", "98.5 p", "98.5E", "98.5 bep", "98.5(r)", "98.5 [x]", "98.5*", "98.5²", " 98.5 "]],
  [-2, ".", ["-2", "−2", "(2)", "2-", "-$2.00", "($2.00)"]],
  [123456, ".", ["1,23,456"]],
  [0.5, ".", [".5"]],
  [NaN, ".", ["", " ", ":", ": c", "..", "...", "-", "–", "NA", "n/a", "#N/A", "NaN", "null", "x", "[x]", "n.d."]],
  [
    undefined,
    ".",
    [
      "12,5",
      "1,23",
      "0,123",
      "1.2.3",
      "12k",
      "3 m",
      "2 bn",
      "5 kg",
      "1 2",
      "1-2",
      "<5",
      "1e999",
      "0x10",
      "Infinity",
      "#REF!",
      "2024-01",
      "(2",
    ],
  ],
  [undefined, ",", ["12.5", "1,234.5"]],
])("%s with the mark %s", (value, mark, cells) => {
  expect(cells.map((cell) => [cell, parseNumber(cell, mark)])).toEqual(cells.map((cell) => [cell, value]));
});

test("a plain number is read to the last bit", () => {
  const digits = fc.stringMatching(/^[0-9]{1,12}$/);
  fc.assert(
    fc.property(digits, digits, (whole, part) => parseNumber(`${whole},${part}`, ",") === Number(`${whole}.${part}`)),
    { numRuns: 2000 },
  );
});

const periodsOf = (texts, fixed = {}) =>
  readPeriods(
    texts.map((text) => ({ text, line: 1 })),
    "series",
    fixed,
    new Findings(""),
  ).periods;

test.each([
  [
    "2024-03",
    [
      "2024-03",
      "2024/3",
      "202403",
      "2024M03",
      "2024-M03",
      "2024MM03",
      "2024 MAR",
      "Mar-24",
      "24-Mar",
      "March 2024",
      "03/2024",
      "März 2024",
      "mars-24",
      "marzo de 2024",
      "2024年3月",
      "2024 maart*",
      "2024-03 (p)",
      "2024-03-31",
      "20240301",
      "2024-03-01T00:00:00Z",
      "31/03/2024",
      "3/31/24",
      "1-Mar-24",
      "March 1, 2024",
      "31.03.2024 00:00",
    ],
  ],
  [
    "2024-Q2",
    [
      "2024-Q2",
      "2024Q2",
      "Q2 2024",
      "2Q24",
      "Q2-24",
      "2024-T2",
      "2024K2",
      "2024KW02",
      "2. Quartal 2024",
      "2nd quarter 2024",
      "Apr-Jun 2024",
      "2024 II",
      "June quarter 2024",
    ],
  ],
  ["2024", ["2024", "2024JJ00", "2024 [YR2024]", "2024.0", "2024 M13", "2024*"]],
])("spellings of %s", (period, texts) => {
  expect(texts.map((text) => [text, ...periodsOf([text])])).toEqual(texts.map((text) => [text, period]));
});

test.each(["01.1.1", "0001", "FY2012-13", "2024-13", "Food 2024", "2002=100", "A1", "101.5", "-2024"])(
  "%s is no period",
  (text) => {
    expect(parsePeriod(text)).toBeNull();
  },
);

test.each([
  ["12/01/2023 01/01/2024", {}, "2023-12 2024-01"],
  ["01/12/2023 01/01/2024", {}, "2023-12 2024-01"],
  ["01/02/2024", { dateOrder: "month-first" }, "2024-01"],
  ["2022-01-01 2023-01-01 2024-01-01", {}, "2022 2023 2024"],
  ["2023-12-01 2024-03-01 2024-12-01", {}, "2023-12 2024-03 2024-12"],
  ["2024-01-01 2024-04-01 2024-07-01", { frequency: "month" }, "2024-01 2024-04 2024-07"],
  ["2024-01-15 2024-01-08", {}, "2024-01-08 2024-01-15"],
  ["2023.4 2024.1", {}, "2023-Q4 2024-Q1"],
  ["10 9 11", {}, "9 10 11"],
])("the series %s with %j", (texts, fixed, expected) => {
  expect(periodsOf(texts.split(" "), fixed).join(" ")).toBe(expected);
});

test.each([
  ["code;weight⏎A;1.234⏎B;2,5", [1234, 2.5], false],
  ["code;weight⏎A;1.234⏎B;2.5", [1.234, 2.5], false],
  ["code,weight⏎A,1.234⏎B,2", [1.234, 2], false],
  ['code,weight⏎A,"1,234"⏎B,567', [1234, 567], true],
  ["code;weight⏎A;1,234⏎B;2,500", [1.234, 2.5], true],
  ["code\tweight⏎A\t1,234⏎B\t5678", [1.234, 5678], true],
])("the decimal mark of %s", async (text, weights, noted) => {
  const reading = await read(text);
  expect([...reading.weights[0].weights]).toEqual(weights);
  expect(/is read as/.test(said(reading.notes))).toBe(noted);
});

test.each(["code;weight⏎A;1.234⏎B;567", "code\tweight⏎A\t1,234⏎B\t567"])(
  "the decimal mark of %s is asked",
  async (text) => {
    expect((await read(text)).questions).toMatchObject([{ setting: "decimalMark", line: 2 }]);
  },
);

test("the decimal mark is decided from the whole file, not its first rows", async () => {
  const rows = Array.from({ length: 3000 }, (_, row) => `C${row}x;1.500`);
  const { weights } = await read(["code;weight", ...rows, "last;2,5"].join("⏎"));
  expect([weights[0].weights[0], weights[0].weights.at(-1)]).toEqual([1500, 2.5]);
});
