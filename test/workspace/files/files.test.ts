import {
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { replayJournal } from "../../../src-main/storage/journal";
import { readProject, writeProject } from "../../../src-main/storage/project-file";
import { temporaryFolder, workspaceWith } from "../../documents";
import { classification, weightEdit } from "../../hosts/built-app";
import { flatProject } from "../../storage/projects";

/** A workspace with a saved project open. Another one on `data` stands for the app's next start. */
async function scene(project = flatProject(5)) {
  const [data, path] = [temporaryFolder(), join(temporaryFolder(), "cpi.weighbridge")];
  await writeProject(path, project);
  const running = workspaceWith(null, data);
  await running.ask("files.open", { file: running.workspace.grant(path, "read").handle });
  const journals = () => readdirSync(join(data, "recovery")).map((name) => join(data, "recovery", name));
  return { ...running, data, path, journals };
}

async function recovered(data) {
  const next = workspaceWith(null, data);
  const { recoverable } = await next.ask("files.overview");
  await next.ask("files.recover", { id: recoverable[0].id });
  return next;
}

const weightsOf = ({ workspace }) => [...workspace.document.weightSets[0].weights.subarray(1)];

test("unsaved work is dropped only on request, and a refused file leaves it open", async () => {
  const { ask, workspace, path } = await scene();
  await ask("grid.edit", weightEdit(1, 5));
  const file = workspace.grant(path, "read").handle;
  for (const [name, params] of [["files.new"], ["files.close"], ["files.open", { file }]])
    await expect(ask(name, params)).rejects.toThrow("cpi has changes that are not saved");
  writeFileSync(path, "PK");
  await expect(ask("files.open", { file, discard: true })).rejects.toThrow("damaged");
  expect(weightsOf({ workspace })[0]).toBe(5);
});

test("a file that changed on disk is overwritten only on request, even with its size and time unchanged", async () => {
  const { ask, workspace, path } = await scene();
  const { atime, mtime, size } = statSync(path);
  const theirs = flatProject(5);
  theirs.document.weightSets[0].weights[2] = 9;
  await writeProject(path, theirs);
  utimesSync(path, atime, mtime);
  expect(statSync(path).size).toBe(size);
  await ask("grid.edit", weightEdit(1, 5));
  expect(await ask("files.save")).toBe("changed-on-disk");
  expect(await ask("files.save", { file: workspace.grant(path, "write").handle })).toBe("changed-on-disk");
  expect((await readProject(path)).project).toEqual(theirs);
  expect(await ask("files.save", { overwrite: true })).toBe("saved");
  expect(await ask("files.save")).toBe("saved");
  rmSync(path);
  expect(await ask("files.save")).toBe("saved");
  expect((await readProject(path)).project).toEqual(workspace.store.project);
});

test("a new project does not inherit the file of the one before", async () => {
  const { ask } = await scene();
  await ask("files.new");
  expect(await ask("files.save")).toBe("needs-destination");
});

test("the user's name and the recent projects last from one start to the next", async () => {
  const { ask, data } = await scene();
  await ask("files.setUser", { name: " analyst " });
  const next = workspaceWith(null, data);
  const { recent } = await next.ask("files.overview");
  await next.ask("files.openRecent", { id: recent[0].id });
  await next.ask("grid.edit", weightEdit(1, 5));
  expect(next.workspace.store.project.history).toMatchObject([{ who: "analyst" }]);
  writeFileSync(join(data, "settings.json"), "{");
  expect((await workspaceWith(null, data).ask("files.overview")).recent).toEqual([]);
});

test("settings from before there was a decimal mark are kept when one is chosen", async () => {
  const data = temporaryFolder();
  writeFileSync(join(data, "settings.json"), JSON.stringify({ user: "Ada", recent: [] }));
  const { ask } = workspaceWith(null, data);
  expect(await ask("files.decimalMark")).toBeNull();
  await ask("files.setDecimalMark", { mark: "," });
  const next = workspaceWith(null, data);
  expect([await next.ask("files.decimalMark"), next.workspace.user]).toEqual([",", "Ada"]);
});

describe("the journal", () => {
  test("replays to the document and the history after any run of edits, undos and saves", async () => {
    const leaf = fc.integer({ min: 1, max: 5 });
    const step = fc.oneof(
      fc.tuple(leaf, fc.constantFrom("", 0, 2.5, 7)).map(([node, weight]) => ["grid.edit", weightEdit(node, weight)]),
      fc
        .tuple(leaf, fc.constantFrom("label", "parent", "code"), fc.constantFrom("L2", "L3", "T", "X"))
        .map(([node, column, text]) => ["grid.edit", { query: classification, nodes: [node], column, text }]),
      fc.constantFrom(["project.undo", {}], ["project.redo", {}], ["files.save", {}]),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 5, maxLength: 20 }), async (steps) => {
        const { request, workspace, journals } = await scene();
        for (const [name, params] of steps) {
          expect((await request(name, params)).outcome).not.toBe("failed");
          const { project, edited } = workspace.store;
          expect(replayJournal(journals()[0])).toMatchObject({ edited, complete: true });
          expect(replayJournal(journals()[0]).project).toEqual(project);
        }
      }),
      { numRuns: 25 },
    );
  });

  test("grows by the edit, and not by the project", async () => {
    const { ask, journals } = await scene(flatProject(20_000, 12));
    const before = statSync(journals()[0]).size;
    await ask("grid.edit", weightEdit(7, 5));
    expect(statSync(journals()[0]).size - before).toBeLessThan(2000);
  });

  test("is folded before it outgrows its bound", async () => {
    const { ask, journals, workspace } = await scene(flatProject(50_000));
    await ask("grid.edit", weightEdit(0, 7));
    for (let round = 0; round < 20; round++) for (const step of ["undo", "redo"]) await ask(`project.${step}`);
    expect(statSync(journals()[0]).size).toBeLessThan(22_000_000);
    expect(replayJournal(journals()[0]).project.history.length).toBe(workspace.store.project.history.length);
  });

  test("brings work back with its file, although that file has since been replaced", async () => {
    const { ask, data, path, journals } = await scene();
    await ask("grid.edit", weightEdit(1, 5));
    await writeProject(path, flatProject(2));
    const next = await recovered(data);
    expect(weightsOf(next)).toEqual([5, 1, 1, 1, 1]);
    expect(await next.ask("files.save")).toBe("changed-on-disk");
    expect(journals()).toHaveLength(1);
    expect(weightsOf(await recovered(data))).toEqual([5, 1, 1, 1, 1]);
  });

  test("is started afresh while the change before is still being flushed", async () => {
    const { ask, data, events } = await scene();
    await ask("grid.edit", weightEdit(1, 5));
    await ask("files.new", { discard: true });
    expect(events.filter(({ type }) => type === "notice")).toEqual([]);
    expect((await workspaceWith(null, data).ask("files.overview")).recoverable).toEqual([]);
  });

  test("is started afresh although a scanner holds it for a moment", async () => {
    const { ask, events, journals } = await scene();
    const scanner = await open(journals()[0]);
    await Promise.all([ask("files.new"), scanner.stat().then(() => scanner.close())]);
    expect(events.filter(({ type }) => type === "notice")).toEqual([]);
    expect(replayJournal(journals()[0]).name).toBe("Untitled");
  });

  test("offers nothing that was saved, closed or discarded", async () => {
    const endings = [
      ({ ask }) => ask("files.save"),
      ({ ask }) => ask("files.close", { discard: true }),
      async ({ data }) => {
        const { ask } = workspaceWith(null, data);
        await ask("files.discardRecovery", { id: (await ask("files.overview")).recoverable[0].id });
      },
    ];
    for (const end of endings) {
      const running = await scene();
      await running.ask("grid.edit", weightEdit(1, 5));
      await end(running);
      expect((await workspaceWith(null, running.data).ask("files.overview")).recoverable).toEqual([]);
      expect(running.journals()).toEqual([]);
    }
  });

  test("cut anywhere in its last frame gives the work before it, and damaged there says so", async () => {
    const { ask, data, journals } = await scene();
    await ask("grid.edit", weightEdit(1, 5));
    const [journal] = journals();
    const sound = statSync(journal).size;
    await ask("grid.edit", weightEdit(2, 6));
    const copy = join(temporaryFolder(), "cut");
    copyFileSync(journal, copy);
    for (let size = statSync(journal).size - 1; size >= sound; size -= 7) {
      truncateSync(copy, size);
      expect(replayJournal(copy).project.history).toHaveLength(1);
    }
    const bytes = readFileSync(journal);
    bytes[bytes.length - 3] ^= 1;
    writeFileSync(journal, bytes);
    const next = await recovered(data);
    expect(weightsOf(next)).toEqual([5, 1, 1, 1, 1]);
    expect(next.events).toContainEqual({ type: "notice", message: expect.stringContaining("changes are missing") });
  });

  test("that cannot be written warns once, keeps the edits, and catches up when it can", async () => {
    const { ask, data, events } = await scene();
    rmSync(join(data, "recovery"), { recursive: true });
    writeFileSync(join(data, "recovery"), "in the way");
    for (const node of [1, 2]) await ask("grid.edit", weightEdit(node, 5));
    expect(events.filter(({ type }) => type === "notice")).toMatchObject([
      { message: expect.stringContaining("no recovery copy") },
    ]);
    rmSync(join(data, "recovery"));
    mkdirSync(join(data, "recovery"));
    await ask("grid.edit", weightEdit(3, 5));
    expect(weightsOf(await recovered(data))).toEqual([5, 5, 5, 1, 1]);
  });
});
