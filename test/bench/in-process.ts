// The measures that are taken inside a process, each in a fresh one. run.mjs bundles this file.
// Usage: in-process compute|project|edits FOLDER
import { existsSync } from "node:fs";
import { join } from "node:path";
import { importInputs } from "../../app/cli/aggregate/inputs";
import { leavesOf } from "../../src-main/engine/hierarchy";
import { calculate } from "../../src-main/project/indexes/calculation";
import { treeOf } from "../../src-main/project/tree";
import { writeProject } from "../../src-main/storage/project-file";
import { serve } from "../../src-main/workspace/serve";
import { Workspace } from "../../src-main/workspace/workspace";

const [measure, folder] = process.argv.slice(2);
const data = existsSync(join(folder, "prices.csv"))
  ? { prices: [join(folder, "prices.csv")] }
  : { indexes: [join(folder, "indexes.csv")], input: "period-on-period" };
const weights = existsSync(join(folder, "weights.csv")) ? join(folder, "weights.csv") : undefined;
const { document } = await importInputs({ structure: join(folder, "structure.csv"), weights, ...data });

/**
 * Levels are worked out as they are read, so every row is asked for: the peer's time includes its whole matrix. What
 * reading the files left behind is collected first, as R's `system.time` does for the peer.
 */
async function compute() {
  await liveBytes();
  const start = performance.now();
  const { tree, periods, levels } = calculate(document);
  let sum = 0;
  const row = new Float64Array(periods.length);
  for (let at = 0; at < tree.size; at++) {
    levels(at, row);
    sum += row[periods.length - 1] || 0;
  }
  return { seconds: (performance.now() - start) / 1000, sum };
}

async function liveBytes() {
  for (let i = 0; i < 3; i++) {
    await new Promise((resolve) => setTimeout(resolve, 50));
    globalThis.gc();
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** A thousand edits, each followed by a page of rows, and then a thousand undos. Gives the most that memory grew. */
async function edits() {
  const workspace = new Workspace({ emit() {}, cancelled: () => false, dataFolder: join(folder, "data") });
  const request = serve(workspace);
  workspace.begin({ document, history: [] }, "Benchmark");
  const folding = { level: 9, opened: [], closed: [], search: "", branch: null, sort: null };
  const query = { view: { name: "classification", weightSet: null }, folding, decimalMark: "." };
  async function ask(name, params) {
    const reply = await request(name, params);
    if (reply.outcome !== "done") throw new Error(JSON.stringify(reply));
    await request("grid.page", { query, block: { top: 0, bottom: 60, left: 0, right: 9 }, follow: null });
    await new Promise((resolve) => setImmediate(resolve));
  }
  const tree = treeOf(document);
  const leaves = leavesOf(tree, -1);
  const edit = (i) =>
    ask("grid.edit", {
      query,
      nodes: [tree.ids[leaves[(i * 7919) % leaves.length]]],
      column: "weight",
      text: String(i + 0.125),
    });
  await edit(1000);
  const before = await liveBytes();
  for (let i = 0; i < 1000; i++) await edit(i);
  const edited = await liveBytes();
  for (let i = 0; i < 1000; i++) await ask("project.undo", {});
  return { before, after: Math.max(edited, await liveBytes()) };
}

const project = () => writeProject(join(folder, "project.weighbridge"), { document, history: [] }).then(() => ({}));

console.log(JSON.stringify(await { compute, edits, project }[measure]()));
