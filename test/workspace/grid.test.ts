import { expect, test } from "vitest";
import { emptyDocument } from "../../src-main/project/document";
import { treeOf } from "../../src-main/project/tree";
import { documentOf, idOf, queryOf, workspaceWith } from "../documents";

const VIEW = { name: "classification", weightSet: null };
const ALL = { top: 0, bottom: 99, left: 0, right: 99 };

function scene() {
  const document = documentOf([
    ["T", "", NaN, "Total"],
    ["F", "T", NaN, "Food"],
    ["F1", "F", 1, "Café"],
    ["F2", "F", 3, "=1+1"],
    ["F3", "F", 2, "Other"],
    ["G", "T", NaN, "Goods"],
    ["G1", "G", 9, "Other"],
  ]);
  const { ask, workspace } = workspaceWith(document);
  const page = (folding, follow = null) => ask("grid.page", { query: queryOf(VIEW, folding), block: ALL, follow });
  return {
    ask,
    workspace,
    page,
    id: (code) => idOf(document, code),
    codes: async (folding) => (await page(folding)).rows.map(({ code }) => code).join(" "),
    drafts: async (key) => (await page()).rows.map(({ cells }) => cells[key].draft),
    block: async (key, top, bottom = top) => {
      const left = (await page()).columns.findIndex((column) => column.key === key);
      return { query: queryOf(VIEW), block: { top, bottom, left, right: left } };
    },
  };
}

test("folding, focus and sorting within each parent", async () => {
  const { codes, id, page } = scene();
  expect(await codes({ level: 2 })).toBe("T F G");
  expect(await codes({ level: 2, opened: [id("G")] })).toBe("T F G G1");
  expect(await codes({ closed: [id("F")] })).toBe("T F G G1");
  expect(await codes({ level: 1, branch: id("F") })).toBe("F F1 F2 F3");
  expect(await codes({ sort: { column: "weight", descending: true } })).toBe("T G G1 F F2 F3 F1");
  expect((await page({ level: 2 }, id("G1"))).followed).toEqual({ id: id("G"), row: 2 });
});

test("a search keeps ancestors in view, and ignores accents", async () => {
  const { codes, id } = scene();
  expect(await codes({ level: 1, search: "other" })).toBe("T F F3 G G1");
  expect(await codes({ search: "CAFE" })).toBe("T F F1");
  expect(await codes({ search: "food" })).toBe("T F");
  expect(await codes({ search: "food", opened: [id("F")] })).toBe("T F F1 F2 F3");
});

test.each([
  ["10\r\n20\r\n", 2, ["10", "20", "2"]],
  ["10\r\n\r\n", 2, ["10", "", "2"]],
  ["7", 4, ["7", "7", "7"]],
])("pasting %j is one undo step", async (text, bottom, weights) => {
  const { ask, block, drafts } = scene();
  await ask("grid.paste", { ...(await block("weight", 2, bottom)), text });
  expect((await drafts("weight")).slice(2, 5)).toEqual(weights);
  await ask("project.undo");
  expect((await drafts("weight")).slice(2, 5)).toEqual(["1", "3", "2"]);
});

test("a paste that does not fit, or holds a bad cell, changes nothing", async () => {
  const { ask, block, workspace } = scene();
  await expect(ask("grid.paste", { ...(await block("weight", 6)), text: "1\n2\n" })).rejects.toThrow("2 rows");
  await expect(ask("grid.paste", { ...(await block("weight", 2)), text: "5\nsix\n" })).rejects.toThrow(/F2.*six/);
  expect(workspace.store.edited).toBe(false);
});

test("a label that looks like a formula is guarded on the clipboard, and pastes back as it was", async () => {
  const { ask, block, drafts } = scene();
  const text = await ask("grid.copy", await block("label", 3));
  expect(text).toBe("'=1+1\r\n");
  await ask("grid.paste", { ...(await block("label", 2)), text });
  expect((await drafts("label"))[2]).toBe("=1+1");
});

test("fill down passes over subtotals", async () => {
  const { ask, block, drafts } = scene();
  await ask("grid.fillDown", await block("weight", 3, 6));
  expect(await drafts("weight")).toEqual(["10", "7", "1", "3", "3", "3", "3"]);
});

test("replace takes its texts literally, and reaches closed groups", async () => {
  const { ask, drafts } = scene();
  const form = {
    query: queryOf(VIEW, { level: 1 }),
    column: "label",
    replacement: "$&",
    matchCase: false,
    wholeCell: false,
  };
  expect(await ask("grid.replace", { ...form, find: ".", preview: true })).toBe(0);
  expect(await ask("grid.replace", { ...form, find: "oth", preview: false })).toBe(2);
  expect((await drafts("label")).at(-1)).toBe("$&er");
});

test("a list of names pasted into an empty classification becomes its rows", async () => {
  const { workspace, ask } = workspaceWith(emptyDocument());
  const query = queryOf({ name: "classification", weightSet: null });
  await ask("grid.paste", { query, block: { top: 0, bottom: 0, left: 0, right: 0 }, text: "Food\nHousing\n" });
  await ask("grid.paste", { query, block: { top: 1, bottom: 1, left: 0, right: 0 }, text: "Homes\nRent\tR\t2\t7\n" });
  const { codes, labels, parent } = treeOf(workspace.document);
  expect([codes, labels, [...parent]]).toEqual([
    ["1", "2", "R"],
    ["Food", "Homes", "Rent"],
    [-1, -1, 1],
  ]);
});
