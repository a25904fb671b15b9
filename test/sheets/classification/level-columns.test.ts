import { expect, test } from "vitest";
import { levelRecords } from "../../../src-main/sheets/classification/shapes";
import { documentOf } from "../../documents";

test("a leaf at the top level is named in the first column, where a blank would put it under the row above", () => {
  const records = levelRecords(
    documentOf([
      ["T", ""],
      ["G", "T"],
      ["A", "G", 2],
      ["U", "", 1],
    ]),
  );
  expect(records.header.map((_, column) => records.value(1, column))).toEqual(["U", "", "U", 1]);
});
