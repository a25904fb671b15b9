import { expect, test } from "vitest";
import { queryOf, workspaceWith } from "../documents";
import { flatProject } from "../storage/projects";

test.each([
  ["12,345", ".", "weight", { text: "12,345", values: { ".": 12_345, ",": 12.345 } }],
  ["7\n€ 1.250", ",", "weight", { text: "1.250", values: { ".": 1.25, ",": 1250 } }],
  ["12,345\n1,5", ".", "weight", { text: "12,345", values: { ".": 12_345, ",": 12.345 } }],
  ["12,345\n1.5", ".", "weight", null],
  ["12,345\n1,234,567", ".", "weight", null],
  ["0,345", ",", "weight", null],
  ["12345", ".", "weight", null],
  ["12.345", ".", "label", null],
])("the doubt in %j, pasted with the mark %j into %s", async (text, mark, key, doubt) => {
  const { ask } = workspaceWith(flatProject(3).document);
  const query = queryOf({ name: "classification", weightSet: null }, {}, mark);
  const { columns } = await ask("grid.page", { query, block: { top: 0, bottom: 0, left: 0, right: 0 }, follow: null });
  const left = columns.findIndex((column) => column.key === key);
  expect(await ask("grid.checkPaste", { query, block: { top: 1, bottom: 1, left, right: left }, text })).toEqual(doubt);
});

test("a code is no evidence of the mark, however wide the selection", async () => {
  const { ask } = workspaceWith(flatProject(3).document);
  const query = queryOf({ name: "classification", weightSet: null });
  // Parent, weight and share are selected, and the paste covers the first two.
  const block = { top: 1, bottom: 1, left: 2, right: 4 };
  expect(await ask("grid.checkPaste", { query, block, text: "01.1\t12,345" })).toMatchObject({ text: "12,345" });
});
