import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { WorkspaceThread } from "../../app/host/workspace-thread";
import { writeProject } from "../../src-main/storage/project-file";
import { temporaryFolder } from "../documents";
import { flatProject } from "../storage/projects";
import { dist, weightEdit } from "./built-app";

/** The built worker, with one more request, which it dies of. */
const MORTAL_WORKER = `
  import { parentPort } from "node:worker_threads";
  await import(${JSON.stringify(pathToFileURL(join(dist, "worker.js")).href)});
  parentPort.on("message", ({ name }) => { if (name === "die") throw new Error("Struck down"); });`;

function scene(script = MORTAL_WORKER) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, "worker.mjs"), script);
  const thread = new WorkspaceThread(folder, join(folder, "worker.mjs"));
  onTestFinished(() => thread.stop());
  const events = [];
  thread.listen((event) => events.push(event));
  return { folder, thread, events };
}

test("a dead worker is replaced, with the work, its file and the error log", async () => {
  const { folder, thread, events } = scene();
  const path = join(folder, "cpi.weighbridge");
  await writeProject(path, flatProject(3));
  await thread.request("files.open", { file: (await thread.grant(path, "read")).handle });
  for (const weight of [5, 7]) {
    await thread.request("grid.edit", weightEdit(1, weight));
    expect(await thread.request("die", {})).toMatchObject({
      outcome: "failed",
      details: expect.stringContaining("Struck down"),
    });
    await expect.poll(() => events.at(-1).message, { timeout: 30_000 }).toContain("Your work is restored");
    expect(events.at(-2).summary).toMatchObject({ name: "cpi", edited: true, weightSets: [{ total: weight + 2 }] });
  }
  expect((await thread.request("files.save", {})).answer).toBe("saved");
  expect(readFileSync(join(folder, "errors.log"), "utf8")).toContain("Struck down");
});

test("a worker that cannot start gives errors, and is not started for ever", async () => {
  const { thread } = scene(`throw new Error("Broken build")`);
  for (let tries = 0; tries < 3; tries++) expect((await thread.request("project.summary", {})).outcome).toBe("failed");
});

test("a cancel stops the save in hand, and not the next one", async () => {
  const { folder, thread } = scene();
  const path = join(folder, "cpi.weighbridge");
  await writeProject(path, flatProject(3));
  await thread.request("files.open", { file: (await thread.grant(path, "read")).handle });
  await thread.request("grid.edit", weightEdit(1, 5));
  const before = readFileSync(path);
  const saving = thread.request("files.save", {});
  thread.cancel();
  expect(await saving).toEqual({ outcome: "cancelled" });
  expect(readFileSync(path)).toEqual(before);
  thread.cancel();
  expect((await thread.request("files.save", {})).answer).toBe("saved");
});
