import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { readProject, writeProject } from "../../src-main/storage/project-file";
import { flatProject } from "../storage/projects";
import { dist, hostIn, realFolder, weightEdit } from "./built-app";

const KILLS = Number(process.env.WEIGHBRIDGE_KILLS ?? 20);
if (!Number.isInteger(KILLS) || KILLS < 1) throw new Error("The number of kills must be a whole number above 0.");
/** A project's history only grows, so a long run takes a new project after this many. */
const KILLS_PER_PROJECT = 20;
const LEAVES = 300;
const ACTIONS = ["edit", "import", "save"];
const WINDOWS_RULE = ["--import", new URL("../storage/windows-rule.mjs", import.meta.url).href];

const rounds = fc
  .sample(
    fc.record({
      before: fc.array(fc.constantFrom("edit", "edit", "save", "reopen"), { maxLength: 4 }),
      percentDone: fc.nat(120),
    }),
    { numRuns: KILLS, unbiased: true },
  )
  .map((round, i) => ({ ...round, during: ACTIONS[i % ACTIONS.length], nodeFlags: i % 2 ? WINDOWS_RULE : [] }));

/** Change n gives the next leaf in turn the weight n + 1, so a project shows just which changes it holds. */
const leafOf = (change) => ((change - 1) % LEAVES) + 1;
function weightsAfter(changes) {
  const weights = Array.from({ length: LEAVES }, () => 1);
  for (let change = 1; change <= changes; change++) weights[leafOf(change) - 1] = change + 1;
  return weights;
}

/** How long each action last took, so that the kills are spread over it on a fast machine and on a slow one. */
const lastMs = { edit: 10, import: 100, save: 30 };
const survived = { edit: 0, import: 0, save: 0 };
afterAll(() => console.log(`Kills that lost nothing, by the action in hand: ${JSON.stringify(survived)}`));

async function killRepeatedly(plans) {
  const folder = realFolder();
  const path = join(folder, "review.weighbridge");
  await writeProject(path, flatProject(LEAVES, 100));
  let acknowledged = 0;
  let saved = 0;

  const actions = {
    async edit(host) {
      await host.ask("grid.edit", weightEdit(leafOf(acknowledged + 1), acknowledged + 2));
      acknowledged++;
    },
    async import(host) {
      const lines = weightsAfter(acknowledged + 1).map((weight, i) => `L${i + 1},${weight}`);
      const { handle } = await host.upload("weights.csv", ["code,weight", ...lines].join("\n"));
      await host.ask("import.apply", { items: [{ file: handle, choices: { weights: "replace", keepEdits: false } }] });
      acknowledged++;
    },
    async save(host) {
      expect(await host.ask("files.save")).toBe("saved");
      saved = acknowledged;
    },
    /** Starts the journal afresh while it is still being flushed. */
    async reopen(host) {
      const file = await host.choose(path, "read");
      await actions.save(host);
      await host.ask("files.open", { file });
    },
  };

  async function changesInFile() {
    const { document, history } = (await readProject(path)).project;
    expect([...document.weightSets[0].weights.subarray(1)]).toEqual(weightsAfter(history.length));
    return history.length;
  }

  async function resume(nodeFlags) {
    expect(await changesInFile()).toBeGreaterThanOrEqual(saved);
    const host = await hostIn(folder, { command: [process.execPath, ...nodeFlags, join(dist, "cli.js")] });
    const { recoverable } = await host.ask("files.overview");
    expect(recoverable.length).toBeLessThanOrEqual(1);
    if (recoverable[0]) await host.ask("files.recover", { id: recoverable[0].id });
    else await host.ask("files.open", { file: await host.choose(path, "read") });
    expect(await host.ask("files.save", { overwrite: true })).toBe("saved");
    saved = await changesInFile();
    // The change in hand at the kill may have reached the journal without its reply.
    expect([acknowledged, acknowledged + 1]).toContain(saved);
    acknowledged = saved;
    return host;
  }

  for (const { before, during, percentDone, nodeFlags } of plans) {
    const host = await resume(nodeFlags);
    for (const action of [...before, "edit"]) await actions[action](host);
    let killed = false;
    const killing = pause((lastMs[during] * percentDone) / 100).then(() => {
      killed = true;
      return host.kill();
    });
    try {
      for (;;) {
        const started = performance.now();
        await actions[during](host);
        lastMs[during] = performance.now() - started;
      }
    } catch (error) {
      // A call that the kill cut off fails with a TypeError. Any other failure is the app's.
      if (!killed || !(error instanceof TypeError)) throw error;
    }
    await killing;
  }
  await resume([]);
  expect(acknowledged).toBeGreaterThanOrEqual(plans.length);
  for (const { during } of plans) survived[during]++;
}

for (let first = 0; first < KILLS; first += KILLS_PER_PROJECT) {
  const plans = rounds.slice(first, first + KILLS_PER_PROJECT);
  const title = `kills ${first + 1} to ${first + plans.length}, during edits, imports and saves, lose nothing acknowledged`;
  test(title, { timeout: 1_200_000 }, () => killRepeatedly(plans));
}
