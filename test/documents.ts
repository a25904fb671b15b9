import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { onTestFinished } from "vitest";
import { Refusal } from "../src-main/contract/problem";
import { sequence, treeOrder } from "../src-main/engine/hierarchy";
import { documentFrom } from "../src-main/project/assemble";
import { positionsByCode, treeOf } from "../src-main/project/tree";
import { serve } from "../src-main/workspace/serve";
import { Workspace } from "../src-main/workspace/workspace";

/** A document from rows of [code, parent code, weight, label], in any order. */
export function documentOf(rows) {
  const rowOf = new Map(rows.map(([code], row) => [code, row]));
  const parents = rows.map(([, parent]) => rowOf.get(parent) ?? -1);
  const order = [...treeOrder(parents, sequence(rows.length))];
  const positions = new Map(order.map((row, at) => [row, at]));
  return documentFrom({
    codes: order.map((row) => rows[row][0]),
    labels: order.map((row) => rows[row][3] ?? ""),
    parents: Int32Array.from(order, (row) => positions.get(parents[row]) ?? -1),
    weights: Float64Array.from(order, (row) => rows[row][2] ?? NaN),
    levelNames: [],
    attributes: [],
  });
}

export function idOf(document, code) {
  const tree = treeOf(document);
  return tree.ids[positionsByCode(tree).get(code)];
}

/** Rows for `documentOf`: a ragged tree under the root N0, with positive weights. */
export const arbitraryRows = fc
  .array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 9999 })), { minLength: 2, maxLength: 25 })
  .map((picks) => picks.map(([pick, weight], i) => [`N${i}`, i === 0 ? "" : `N${pick % i}`, weight / 10]));

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "weighbridge-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A workspace as a host would run it. `ask` gives the answer, or throws what the page would be told. */
export function workspaceWith(document, dataFolder = temporaryFolder()) {
  const events = [];
  const workspace = new Workspace({ emit: (event) => events.push(event), cancelled: () => false, dataFolder });
  const request = serve(workspace);
  if (document) workspace.begin({ document, history: [] }, "Test");
  async function ask(name, params = {}) {
    const reply = await request(name, params);
    if (reply.outcome === "done") return reply.answer;
    throw reply.outcome === "refused" ? new Refusal(reply.problems) : new Error(reply.details ?? reply.outcome);
  }
  return { workspace, request, ask, events };
}

export function queryOf(view, folding = {}, decimalMark = ".") {
  return {
    view,
    decimalMark,
    folding: { level: 99, opened: [], closed: [], search: "", branch: null, sort: null, ...folding },
  };
}
