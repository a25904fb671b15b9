import fc from "fast-check";
import { expect, test } from "vitest";
import { MOST_NUMBER_BYTES, writeNumber } from "../../src-main/export/number-bytes";

function written(value, mark = ".") {
  const bytes = Buffer.alloc(3 + MOST_NUMBER_BYTES, "7");
  const end = writeNumber(new DataView(bytes.buffer, bytes.byteOffset, bytes.length), 3, value, mark.charCodeAt(0));
  expect(bytes.toString("latin1", 0, 3)).toBe("777");
  return bytes.toString("latin1", 3, end);
}

test.each([
  [0, "0"],
  [-0, "0"],
  [100, "100"],
  [-12.5, "-12.5"],
  [0.1 + 0.2, "0.3"],
  [1 / 3, "0.333333333333333"],
  [200 / 3, "66.6666666666667"],
  [99.99999999999999, "100"],
  [0.09999999999999999, "0.1"],
  [0.9999999999999999, "1"],
  [99999999999999.98, "100000000000000"],
  [1e-7, "0.0000001"],
  [-1.5e-10, "-0.00000000015"],
  [1e21, "1000000000000000000000"],
  [Number.MAX_SAFE_INTEGER, "9007199254740991"],
  [NaN, ""],
  [Infinity, ""],
])("%d is written as %j", (value, text) => {
  expect(written(value)).toBe(text);
  expect(written(value, ",")).toBe(text.replace(".", ","));
});

const everyday = fc
  .tuple(fc.integer({ min: -(2 ** 31), max: 2 ** 31 - 1 }), fc.integer({ min: -18, max: 8 }))
  .map(([digits, power]) => (digits / 7) * 10 ** power);
const besidePowerOfTen = fc
  .tuple(fc.integer({ min: -9, max: 16 }), fc.integer({ min: -60, max: 60 }))
  .map(([power, steps]) => Number(`1e${power}`) * (1 + steps * 2 ** -53));

test("any number is plain, and within one unit of its 15th digit", () => {
  fc.assert(
    fc.property(fc.oneof(everyday, besidePowerOfTen, fc.double({ noNaN: true, noDefaultInfinity: true })), (value) => {
      const text = written(value);
      expect(text).toMatch(/^-?(0|[1-9]\d*)(\.\d*[1-9])?$/);
      const unit = Number(`1e${Number(value.toExponential().split("e")[1]) - 14}`);
      expect(Math.abs(Number(text) - value)).toBeLessThanOrEqual(unit);
    }),
    { numRuns: 10_000 },
  );
});

test("a figure typed with up to 15 digits reads back as the same number", () => {
  fc.assert(
    fc.property(fc.bigInt({ min: 1n, max: 10n ** 15n - 1n }), fc.integer({ min: -25, max: 5 }), (digits, power) => {
      const value = Number(`${digits}e${power}`);
      expect(Number(written(value))).toBe(value);
    }),
    { numRuns: 10_000 },
  );
});
