// The file, the journal and their figures were written by the release that had format version 1.
import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { calculate } from "../../src-main/project/indexes/calculation";
import { readProject } from "../../src-main/storage/project-file";
import { temporaryFolder, workspaceWith } from "../documents";
import { everyFeature } from "./every-feature";

const fixture = (name) => fileURLToPath(new URL(`../fixtures/projects/${name}`, import.meta.url));
const FIGURES = JSON.parse(readFileSync(fixture("version-1-figures.json"), "utf8"));

function expectWhole({ document, history }, figures) {
  const { tree, periods, level } = calculate(document);
  const rows = tree.codes.map((code, at) => [
    code,
    periods.map((_, t) => Number(level(at, t).toPrecision(12)) || null),
  ]);
  expect(Object.fromEntries(rows)).toEqual(figures);
  expect(history.slice(0, 3)).toEqual(
    everyFeature.history.map((entry) => ({ ...entry, from: undefined, revised: undefined, statuses: undefined })),
  );
  expect(document.review.sets[0].notes).toEqual(everyFeature.document.review.sets[0].notes);
  expect(document.weightSets.map(({ signOff }) => signOff?.who)).toEqual(["analyst", undefined, undefined]);
}

test("a version 1 file opens with the same figures, history, statuses and sign-offs", async () => {
  const { project } = await readProject(fixture("version-1.weighbridge"));
  expectWhole(project, FIGURES.file);
  const { review } = everyFeature.document;
  expect(project.document.review).toEqual({
    ...review,
    seals: [],
    sets: [{ ...review.sets[0], dropped: [], choices: {} }],
  });
});

test("a version 1 journal is recovered with the changes in it", async () => {
  const data = temporaryFolder();
  mkdirSync(join(data, "recovery"));
  copyFileSync(fixture("version-1.journal"), join(data, "recovery", `${process.pid}-old.journal`));
  const { ask, workspace } = workspaceWith(null, data);
  await ask("files.recover", { id: (await ask("files.overview")).recoverable[0].id });
  expectWhole(workspace.store.project, FIGURES.journal);
  expect(workspace.store.project.history).toHaveLength(6);
  expect(FIGURES.journal).not.toEqual(FIGURES.file);
});
