import { expect, test } from "vitest";
import { findDamagedCodes } from "../../src-main/import/damaged-codes";

test.each([
  ["11", "011", /leading zeros/],
  ["1.1", "1.10", /number/],
  ["1,2", "01.20", /number/],
  ["1000", "1E3", /number/],
  ["01-Feb", "1.2", /date/],
  ["2024-02-01", "01.2", /date/],
  ["01.02.2003", "1.2.3", /date/],
  ["cp01", "CP01", /letter case/],
  ["Rice", "All/Food/Rice", /path/],
])("%s is %s", (from, to, cause) => {
  const found = findDamagedCodes([from, "T", "unknown"], ["T", to, "09.9.9"]);
  expect(found.repairs).toEqual([{ from, to, cause: expect.stringMatching(cause) }]);
  expect(found.message).toContain(`${from} may be ${to}`);
});

test("nothing is proposed where two codes fit, or the one that fits has its own row", () => {
  expect(findDamagedCodes(["01-Feb"], ["1.2", "2.1"])).toBeNull();
  expect(findDamagedCodes(["11"], ["011", "0011"])).toBeNull();
  expect(findDamagedCodes(["11", "011"], ["011"])).toBeNull();
});
