import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { serve } from "../../src-main/workspace/serve";
import { Workspace } from "../../src-main/workspace/workspace";
import { acceptSummary, useApp } from "../../src-renderer/shell/state";
import {
  activateGrid,
  finishEditing,
  mountGrid,
  revealNode,
  selectedNodes,
  useGrid,
} from "../../src-renderer/tree-grid/active-grid";
import { Grid } from "../../src-renderer/tree-grid/grid";
import { selectedRow } from "../../src-renderer/tree-grid/state";
import { documentOf } from "../documents";

// The page's modules read these as they load. The host is the preload script's, and leads to a real workspace.
const host = vi.hoisted(() => {
  const weighbridge = {};
  vi.stubGlobal("window", { weighbridge });
  vi.stubGlobal("navigator", { userAgent: "" });
  vi.stubGlobal("matchMedia", () => ({ matches: false, addEventListener() {} }));
  vi.stubGlobal("sessionStorage", { getItem: () => null, removeItem() {} });
  return weighbridge;
});

const TREE = documentOf([
  ["T", ""],
  ["F", "T"],
  ["A", "F", 1],
  ["B", "F", 2],
  ["C", "T", 4],
]);

/** Gives the names of the requests as they are sent. */
async function openProject() {
  const dataFolder = mkdtempSync(join(tmpdir(), "weighbridge-"));
  onTestFinished(() => rmSync(dataFolder, { recursive: true, force: true }));
  const workspace = new Workspace({ emit() {}, cancelled: () => false, dataFolder });
  const request = serve(workspace);
  const sent = [];
  host.request = async (name, params) => {
    sent.push(name);
    return structuredClone(await request(name, params));
  };
  workspace.begin({ document: TREE, history: [] }, "Test");
  useApp.setState({ summary: null });
  acceptSummary((await request("project.summary", {})).answer);
  return sent;
}

async function mounted(view) {
  const grid = new Grid("classification", "weight");
  grid.store.setState({ view: { name: view, weightSet: null } });
  const unmount = mountGrid(grid);
  onTestFinished(unmount);
  await grid.pager.settled();
  return Object.assign(grid, { unmount });
}

const codesOf = (grid) => grid.state.page.rows.map(({ code }) => code);
const rowOf = (grid, code) => grid.state.page.rows.find((row) => row.code === code);
const weightOf = (grid, code) => Number(rowOf(grid, code).cells.weight.text);

test("two grids keep their own cursor, rows and editor", async () => {
  await openProject();
  const [first, second] = [await mounted("classification"), await mounted("review")];
  first.folding.openToLevel(2);
  await first.pager.settled();
  await first.selection.goTo({ row: 2 });
  await second.selection.goTo({ row: 3 });
  expect([codesOf(first), codesOf(second)]).toEqual([
    ["T", "F", "C"],
    ["T", "F", "A", "B", "C"],
  ]);
  expect([first, second].map(({ state }) => selectedRow(state).code)).toEqual(["C", "B"]);

  first.editor.start({ typed: "40" });
  expect(second.state.editing).toBeNull();
  second.editor.start({ typed: "no number" });
  expect(await first.editor.finish()).toBe(true);
  await second.pager.settled();
  expect([weightOf(first, "T"), weightOf(second, "T")]).toEqual([43, 43]);
  expect(second.state.editing).toMatchObject({ text: "no number", refusal: null });

  expect(await second.editor.finish()).toBe(false);
  expect(second.state.editing.refusal).toContain("no number");
  expect(first.state.editing).toBeNull();
});

test("keys that wait in one grid do not hold up another", async () => {
  await openProject();
  const [first, second] = [await mounted("classification"), await mounted("classification")];
  const pressed = [];
  let release;
  first.enqueue(() => new Promise((resolve) => (release = resolve)));
  first.enqueue(() => pressed.push("first"));
  second.enqueue(() => pressed.push("second"));
  expect(pressed).toEqual(["second"]);
  release();
  await expect.poll(() => pressed).toEqual(["second", "first"]);
});

test("commands reach the active grid, and a new grid starts where that one was", async () => {
  await openProject();
  const [first, second] = [await mounted("classification"), await mounted("review")];
  const leaf = rowOf(first, "B").id;
  first.folding.openToLevel(1);
  activateGrid(first);
  await revealNode(leaf);
  expect(await selectedNodes()).toEqual([leaf]);
  expect(selectedRow(second.state).code).toBe("T");
  first.editor.start({ typed: "5" });
  await finishEditing();
  expect(weightOf(first, "B")).toBe(5);

  second.unmount();
  first.unmount();
  expect(useGrid.getState().view).toBeNull();
  expect(selectedRow((await mounted("review")).state).code).toBe("B");
});

test("an edit is sent with the request for its page, and unchanged cells keep their objects", async () => {
  const sent = await openProject();
  const grid = await mounted("classification");
  await grid.selection.goTo({ row: 2 });
  const { label } = rowOf(grid, "C").cells;
  sent.length = 0;
  grid.editor.start({ typed: "10" });
  const entered = grid.editor.finish();
  expect(sent).toEqual(["grid.edit", "grid.page"]);
  await entered;
  await grid.pager.settled();
  expect(sent).toHaveLength(2);
  expect([weightOf(grid, "T"), useApp.getState().summary.weightSets[0].total]).toEqual([16, 16]);
  expect(rowOf(grid, "C").cells.label).toBe(label);
});
