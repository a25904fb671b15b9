import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { readProject, writeProject } from "../../src-main/storage/project-file";
import { FORMAT_VERSION } from "../../src-main/storage/project-format";
import { queryOf, workspaceWith } from "../documents";
import { everyFeature, everyView } from "./every-feature";

const fixtureOf = (version) =>
  fileURLToPath(new URL(`../fixtures/projects/version-${version}.weighbridge`, import.meta.url));

if (process.env.WRITE_FIXTURE) await writeProject(fixtureOf(FORMAT_VERSION), everyFeature);

test("the present version's fixture opens whole", async () => {
  expect((await readProject(fixtureOf(FORMAT_VERSION))).project).toEqual(everyFeature);
});

test.each(Array.from({ length: FORMAT_VERSION }, (_, i) => i + 1))(
  "version %i shows in every view",
  async (version) => {
    const { ask, workspace } = workspaceWith(null);
    await ask("files.open", { file: workspace.grant(fixtureOf(version), "read").handle });
    const { nodes, weightSets, headline } = await ask("project.summary");
    expect([nodes, weightSets[0].total, headline.period]).toEqual([8, 100, "2025-Q1"]);
    const block = { top: 0, bottom: 20, left: 0, right: 20 };
    for (const view of everyView)
      expect((await ask("grid.page", { query: queryOf(view), block, follow: null })).rowCount).toBeGreaterThanOrEqual(
        8,
      );
  },
);

test("no field of the fixture is only ever null or an empty list", () => {
  const used = new Map();
  function visit(value, field) {
    used.set(field, used.get(field) || (value !== null && !(Array.isArray(value) && value.length === 0)));
    if (Array.isArray(value)) for (const item of value) visit(item, field);
    else if (value?.constructor === Object) for (const [key, part] of Object.entries(value)) visit(part, key);
  }
  visit(everyFeature, "project");
  expect([...used].filter(([, isUsed]) => !isUsed)).toEqual([]);
});
