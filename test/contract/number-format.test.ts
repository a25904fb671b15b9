import fc from "fast-check";
import { expect, test } from "vitest";
import { editableNumber, formatNumber, parseTypedNumber, weightDecimals } from "../../src-main/contract/number-format";

test("formats with marks, sign and affixes", () => {
  expect(formatNumber(-1234567.891, { decimals: 2, prefix: "$" })).toBe("−$1,234,567.89");
  expect(formatNumber(1234.5, { decimals: 1 }, ",")).toBe("1.234,5");
  expect(formatNumber(1234.5, { decimals: 1, thousands: "." })).toBe("1.234,5");
  expect(formatNumber(0.125, { decimals: 1, scale: 100, suffix: "%", plus: true })).toBe("+12.5%");
  expect(formatNumber(-0.0001, { decimals: 2, plus: true })).toBe("0.00");
  expect(formatNumber(NaN, { decimals: 2 })).toBe("");
});

test.each([
  ["1,234.5", ".", 1234.5],
  ["1.234,5", ",", 1234.5],
  ["1 234,5", ",", 1234.5],
  ["€ 12", ".", 12],
  ["−3", ".", -3],
  [" ", ".", NaN],
  ["1,5", ".", undefined],
  ["0,125", ".", undefined],
  ["12.5", ",", undefined],
  ["1 2", ".", undefined],
  ["0x10", ".", undefined],
  ["1e999", ".", undefined],
])("reads %j with the mark %j as %s", (text, mark, value) => {
  expect(parseTypedNumber(text, mark)).toBe(value);
});

test("what an editor opens with reads back to 15 digits", () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-12, max: 1e24, noNaN: true }), fc.constantFrom(".", ","), (value, mark) => {
      expect(parseTypedNumber(editableNumber(value, mark), mark) / value).toBeCloseTo(1, 13);
    }),
  );
});

test("weights get the decimals that they need, up to a millionth of the total", () => {
  expect(weightDecimals([600, 400, NaN], 1000)).toBe(1);
  expect(weightDecimals([599.75, 400.25], 1000)).toBe(2);
  expect(weightDecimals([1000 / 3, 2000 / 3], 1000)).toBe(3);
  expect(weightDecimals(new Float64Array(100_000).fill(512.37), 51_237_000)).toBe(2);
  expect(weightDecimals([7_278_317], 3_190_396_706)).toBe(0);
});

test.each([
  [2.55, { decimals: 1 }, "2.6"],
  [-1.005, { decimals: 2 }, "−1.01"],
  [0.0255, { decimals: 1, scale: 100 }, "2.6"],
  [2.5499999, { decimals: 1 }, "2.5"],
  [1_234_567_890_123_456, { decimals: 2 }, "1,234,567,890,123,456.00"],
])("%d rounds as it does in a spreadsheet", (value, format, text) => {
  expect(formatNumber(value, format)).toBe(text);
});
