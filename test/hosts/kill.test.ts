import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readProject, writeProject } from "../../src-main/storage/project-file";
import { flatProject } from "../storage/projects";
import { hostIn, realFolder, weightEdit } from "./built-app";

const ROUNDS = process.env.CI ? 20 : 100;
const LEAVES = 3000;

test(`${ROUNDS} kills during edits and saves lose no acknowledged edit`, { timeout: 1_200_000 }, async () => {
  const folder = realFolder();
  const path = join(folder, "review.weighbridge");
  await writeProject(path, flatProject(LEAVES, 100));
  const plans = fc.sample(fc.record({ killAfterMs: fc.nat(250), editsPerSave: fc.integer({ min: 1, max: 12 }) }), {
    numRuns: ROUNDS,
    unbiased: true,
  });
  // Edit n gives leaf n the weight n + 1, so a project shows just which edits it holds.
  let acknowledged = 0;
  let saved = 0;
  const killedDuring = new Set();

  async function editsInFile() {
    const { document, history } = (await readProject(path)).project;
    const expected = Array.from({ length: LEAVES }, (_, i) => (i < history.length ? i + 2 : 1));
    expect([...document.weightSets[0].weights.subarray(1)]).toEqual(expected);
    return history.length;
  }

  async function resume() {
    expect(await editsInFile()).toBeGreaterThanOrEqual(saved);
    const host = await hostIn(folder);
    const { recoverable } = await host.ask("files.overview");
    expect(recoverable.length).toBeLessThanOrEqual(1);
    if (recoverable[0]) await host.ask("files.recover", { id: recoverable[0].id });
    else await host.ask("files.open", { file: await host.choose(path, "read") });
    expect(await host.ask("files.save", { overwrite: true })).toBe("saved");
    saved = await editsInFile();
    // The edit in hand at the kill may have reached the journal without its reply.
    expect([acknowledged, acknowledged + 1]).toContain(saved);
    acknowledged = saved;
    return host;
  }

  for (const { killAfterMs, editsPerSave } of plans) {
    const host = await resume();
    let doing = "edit";
    let killed = false;
    const killing = pause(killAfterMs).then(() => {
      killed = true;
      return host.kill();
    });
    try {
      for (let edits = 1; edits <= LEAVES / ROUNDS - 1; edits++) {
        doing = "edit";
        await host.ask("grid.edit", weightEdit(acknowledged + 1, acknowledged + 2));
        acknowledged++;
        if (edits % editsPerSave !== 0) continue;
        doing = "save";
        await host.ask("files.save");
        saved = acknowledged;
      }
    } catch (error) {
      if (!killed) throw error;
      killedDuring.add(doing);
    }
    await killing;
  }
  await resume();
  expect(acknowledged).toBeGreaterThan(0);
  expect(killedDuring).toEqual(new Set(["edit", "save"]));
});
