import fc from "fast-check";
import { expect, test } from "vitest";
import { nestedJson, recordsJson } from "../../src-main/export/json";
import { arbitraryRows } from "../documents";
import { recordsOf, sheetWith, textOf } from "./sheets";

test("a node has its code, label and values, and a group its children", async () => {
  const rows = [["T"], ["9.10", "T", 2, 'A "b"'], ["U"]];
  expect(JSON.parse(await textOf(nestedJson(sheetWith(rows))))).toEqual([
    {
      code: "T",
      label: "",
      values: { Weight: 2 },
      children: [{ code: "9.10", label: 'A "b"', values: { Weight: 2 } }],
    },
    { code: "U", label: "", values: { Weight: null } },
  ]);
});

test("the nesting is that of the tree", async () => {
  const links = (nodes, parent) =>
    nodes.flatMap(({ code, children = [] }) => [`${code}<${parent}`, ...links(children, code)]);
  await fc.assert(
    fc.asyncProperty(arbitraryRows, async (rows) => {
      const written = links(JSON.parse(await textOf(nestedJson(sheetWith(rows)))), "");
      expect(written.sort()).toEqual(rows.map(([code, parent]) => `${code}<${parent}`).sort());
    }),
  );
});

test("a tree 10,000 deep is written", async () => {
  const rows = Array.from({ length: 10_000 }, (_, i) => [`N${i}`, `N${i - 1}`, 1]);
  let [node] = JSON.parse(await textOf(nestedJson(sheetWith(rows))));
  while (node.children) [node] = node.children;
  expect(node.code).toBe("N9999");
});

test("a plain table is a list of objects, and a repeated header loses no column", async () => {
  const records = recordsOf(["a", "a", "b"], [["x", 1, NaN]]);
  expect(JSON.parse(await textOf(recordsJson(records)))).toEqual([{ a: "x", "a (2)": 1, b: null }]);
  expect(JSON.parse(await textOf(recordsJson(recordsOf(["a"], []))))).toEqual([]);
});
