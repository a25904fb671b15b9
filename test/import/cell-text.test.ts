import { expect, test } from "vitest";
import { cellText } from "../../src-main/import/workbook/cell-text";

test.each([
  [11, "000", "011"],
  [-5, "000", "-005"],
  [1.1, "0.00", "1.10"],
  [1.005, "0.00", "1.005"],
  [2.5, "0", "2.5"],
  [5287092.63, "0.0000000000", "5287092.63"],
])("the number %d in the format %s is read as %s", (v, z, text) => {
  expect(cellText({ t: "n", v, z }, false)).toBe(text);
});
