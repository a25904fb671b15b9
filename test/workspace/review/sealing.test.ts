import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { pricesSample } from "../../../app/samples/prices";
import { Refusal } from "../../../src-main/contract/problem";
import { weightSetOf } from "../../../src-main/project/baskets";
import { calculationOf } from "../../../src-main/project/indexes/calculation";
import { treeOf } from "../../../src-main/project/tree";
import { revisionsSheet } from "../../../src-main/sheets/revisions";
import { readProject, writeProject } from "../../../src-main/storage/project-file";
import { idOf, queryOf, temporaryFolder, workspaceWith } from "../../documents";

const SAMPLE = pricesSample();
const [Y2023, Y2024, Y2025] = [0, 1, 2];

function scene(document = SAMPLE) {
  const { workspace, ask, request } = workspaceWith(document);
  const folder = temporaryFolder();
  async function written(name, params) {
    const path = join(folder, "report.html");
    await ask(name, { ...params, file: workspace.grant(path, "write").handle });
    return readFileSync(path, "utf8");
  }
  const id = (code) => idOf(workspace.document, code);
  const weighing = (weightSet, code, text) => ({
    query: queryOf({ name: "review", weightSet }),
    nodes: [id(code)],
    column: "weight",
    text,
  });
  return {
    workspace,
    ask,
    request,
    id,
    weighing,
    signed: () => written("review.exportSigned", { signature: 0 }),
    fresh: (weightSet) => written("review.exportReport", { view: { name: "review", weightSet } }),
    since: async (view) => (await ask("review.overview", { view: { name: "review", ...view } })).sinceSignOff.join(" "),
  };
}

test("a signed set's tree cannot be changed, and a later change leaves it alone", async () => {
  const { ask, id, since } = scene();
  await ask("review.signOff", { weightSet: Y2024 });
  const move = { nodes: [id("06.1.3")], target: { node: id("03.4"), side: "inside" } };
  await expect(ask("classification.move", { ...move, weightSet: Y2024 })).rejects.toThrow("“2024” is signed off");
  await expect(ask("classification.move", { ...move, history: true })).rejects.toThrow("“2024” is signed off");
  await ask("classification.move", move);
  expect(await since({ weightSet: Y2024 })).toBe("");
});

test("the view and a fresh report say what has changed since the sign-off, and the signed report stays", async () => {
  const { ask, id, weighing, signed, fresh, since, workspace } = scene();
  await ask("review.saveChoices", { weightSet: Y2025, choices: { against: Y2023 } });
  await ask("review.signOff", { weightSet: Y2025 });
  const report = await signed();
  expect(report).toMatch(
    />Test<[^]*2025 against 2023[^]*differ from those of 2023 for \d+ of 36 items\. The largest change/,
  );
  expect(await fresh(Y2025)).toBe(report);
  expect(await since({ weightSet: Y2025, against: Y2024 })).toBe("This is not the comparison that was signed.");

  await ask("grid.edit", weighing(Y2023, "03.1", "20"));
  expect(await since({ weightSet: Y2025 })).toMatch(
    /compared with have changed.*signed as [+-][\d.]+, and would now be/,
  );
  await ask("project.undo");
  const data = queryOf({ name: "indexes", show: "data" });
  await ask("grid.edit", { query: data, nodes: [id("03.1")], column: "period:2025-12", text: "150" });
  expect(await fresh(Y2025)).toContain("The data, the method or another basket have changed since the sign-off.");

  await ask("review.reopen", { weightSet: Y2025 });
  const path = join(temporaryFolder(), "cpi.weighbridge");
  await writeProject(path, workspace.store.project);
  expect(await scene((await readProject(path)).project.document).signed()).toBe(report);
});

test("the effects on the annual rate add up to its change, also where the weights govern both years", async () => {
  const scenario = { ...SAMPLE.weightSets[Y2023], basket: false, start: null };
  const single = { ...SAMPLE, weightSets: [scenario, { ...SAMPLE.weightSets[Y2025], start: null }] };
  for (const document of [SAMPLE, single]) {
    const { ask } = scene(document);
    const view = { name: "review", weightSet: Y2025, against: Y2023, unit: "rate", period: "2025-06" };
    const { rate, change } = (await ask("review.overview", { view })).index;
    const { effects } = await ask("review.chart", { view });
    expect(effects.reduce((sum, { effect }) => sum + effect, 0)).toBeCloseTo(rate.after - rate.before, 10);
    expect(Math.abs(rate.after - rate.before - change)).toBeGreaterThan(1e-4);
  }
});

test("a published figure is revised only with a reason, and a later basket is edited freely", async () => {
  const { ask, request, weighing, workspace } = scene();
  await ask("publishing.publish", { through: "2024-12" });
  await ask("grid.edit", weighing(Y2025, "03.1", "200"));
  const held = await request("grid.edit", weighing(Y2024, "03.1", "200"));
  // Housing and the total, in each month of 2024.
  expect(held).toMatchObject({ outcome: "refused", revisions: { count: 24, published: true } });
  await expect(ask("project.confirm", { reason: " " })).rejects.toThrow("Give a reason");
  await ask("project.confirm", { reason: "Rents were understated" });
  const record = workspace.store.project.history.at(-1);
  expect(record).toMatchObject({ revised: 24, reason: "Rents were understated" });
  await expect(ask("review.giveReason", { to: { record: record.id }, reason: "" })).rejects.toThrow(
    "must keep a reason",
  );
  expect((await ask("publishing.overview")).revisions.count).toBe(24);
  await ask("review.revert", { record: record.id });
  expect((await ask("publishing.overview")).revisions.count).toBe(0);
});

test("undo erases neither a saved publication nor a saved signed report", async () => {
  const { ask, workspace } = scene();
  const save = () => workspace.store.markSaved(workspace.store.project);
  await ask("review.signOff", { weightSet: Y2024 });
  await ask("project.undo");
  expect(await ask("review.signatures")).toEqual([]);
  await ask("project.redo");
  save();
  await ask("project.undo");
  await ask("project.redo");
  await ask("project.undo");
  expect([weightSetOf(workspace.document, Y2024).signOff, await ask("review.signatures")]).toMatchObject([
    null,
    [{ name: "2024" }],
  ]);
  await ask("publishing.publish", { through: "2024-12" });
  save();
  await expect(ask("project.undo")).rejects.toThrow("cannot be undone");
});

test("a published special aggregate is guarded, and shows among the revisions", async () => {
  const { ask, request, id, workspace } = scene();
  await ask("indexes.saveSpecial", { name: "Core", mode: "exclude", nodes: [id("03.4")] });
  await ask("publishing.publish", { through: "2023-03" });
  const { revisions } = await request("indexes.saveSpecial", {
    id: 0,
    name: "Core",
    mode: "exclude",
    nodes: [id("01")],
  });
  expect(revisions).toMatchObject({ count: 3, largest: [{ name: "Core" }] });
  await ask("project.confirm", { reason: "A new definition" });
  const sheet = revisionsSheet(workspace.document);
  expect(sheet.tree.codes.filter((_, at) => sheet.filter(at))).toEqual(["Core"]);
});

const choose = (options, pick) => options[pick % options.length];

/** Each takes a set, two of its nodes and a number. */
const COMMANDS = [
  (weightSet, a, _, n) => [
    "grid.edit",
    { query: queryOf({ name: "review", weightSet }), nodes: [a], column: "weight", text: `${n % 90}` },
  ],
  (_set, a, _b, n) => [
    "grid.edit",
    {
      query: queryOf({ name: "indexes", show: "data" }),
      nodes: [a],
      column: `period:${2023 + (n % 3)}-0${1 + (n % 9)}`,
      text: "140",
    },
  ],
  (weightSet, a, _b, n) => [
    "grid.edit",
    { query: queryOf({ name: "classification", weightSet }), nodes: [a], column: "label", text: `n${n}` },
  ],
  (weightSet, a, b, n) => [
    "classification.move",
    { weightSet, nodes: [a], target: { node: b, side: "after" }, history: n % 3 === 0 },
  ],
  (weightSet, a) => ["classification.delete", { weightSet, nodes: [a], fate: "siblings" }],
  (weightSet, a, b, n) => ["classification.merge", { weightSet, nodes: [a, b], code: `m${n}`, label: "" }],
  (weightSet, a) => ["classification.markBreak", { weightSet, nodes: [a] }],
  (weightSet, a) => ["review.setStatus", { weightSet, nodes: [a], status: "flagged" }],
  (weightSet, _a, _b, n) => ["review.makeBasket", { weightSet, start: `${2023 + (n % 3)}-0${1 + (n % 9)}` }],
  (weightSet, _a, _b, n) => ["review.setReference", { weightSet, reference: choose(["2023", "2025-03"], n) }],
  (weightSet) => ["review.deleteSet", { weightSet }],
  (_set, _a, _b, n) => [
    "indexes.setMethod",
    choose([{ order: 0 }, { missing: "change" }, { reference: "2025" }, { reference: "2023" }], n),
  ],
  (_set, a) => ["indexes.setRule", { nodes: [a], rule: { rule: "no-change" } }],
];

/** The index of each node of a basket in its own periods, up to the last that is published. */
function publishedFigures(document, ids) {
  const calculation = calculationOf(document);
  return ids.flatMap((id) =>
    Array.from({ length: 19 }, (_, t) => calculation?.level(calculation.tree.positions[id] ?? -1, t).toFixed(6)),
  );
}

test("no run of commands changes a sealed report, or a published figure without a recorded revision", async () => {
  const steps = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(), fc.nat(), fc.nat(), fc.boolean()), {
    minLength: 4,
    maxLength: 10,
  });
  const seen = { revised: 0, free: 0 };
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(Y2023, Y2024), steps, async (sealed, commands) => {
      const { workspace, ask, request, signed } = scene();
      await ask("review.signOff", { weightSet: sealed });
      await ask("publishing.publish", { through: "2024-06" });
      const tree = treeOf(SAMPLE);
      const report = await signed();
      for (const [kind, set, a, b, n, agrees] of commands) {
        const before = workspace.document;
        const { id, ...rest } = choose(before.weightSets, set);
        const { ids } = treeOf(before, rest);
        let reply = await request(...choose(COMMANDS, kind)(id, choose(ids, a), choose(ids, b), n));
        if (reply.revisions && agrees) reply = await request("project.confirm", { reason: "Agreed" });
        if (reply.outcome === "failed") throw new Refusal(reply.details);
        const { document, history } = workspace.store.project;
        if (document === before) continue;
        const [first, was, is] = [SAMPLE, before, document].map((one) => publishedFigures(one, Array.from(tree.ids)));
        const moved = is.some((figure, i) => figure !== was[i] && figure !== first[i]);
        if (moved) expect(history.at(-1)).toMatchObject({ revised: expect.any(Number), reason: "Agreed" });
        seen[moved ? "revised" : "free"]++;
        const own = treeOf(document, weightSetOf(document, sealed));
        expect([own.codes, own.labels, own.parent]).toEqual([tree.codes, tree.labels, tree.parent]);
        expect(Array.from(own.ids, (node) => weightSetOf(document, sealed).weights[node])).toEqual(
          Array.from(SAMPLE.weightSets[sealed].weights),
        );
      }
      expect(await signed()).toBe(report);
    }),
    { numRuns: 60, endOnFailure: true },
  );
  expect(Math.min(seen.revised, seen.free)).toBeGreaterThan(10);
});

test("statuses and notes are reverted, and an approval of a weight that has changed since comes back lapsed", async () => {
  const { ask, id, weighing, workspace } = scene();
  const last = () => workspace.store.project.history.at(-1).id;
  const statusOf = (code) => workspace.document.review.sets[0].statuses[id(code)];
  await ask("review.setStatus", { weightSet: Y2025, nodes: [id("02")], status: "approved" });
  await ask("review.setStatus", { weightSet: Y2025, nodes: [id("02")], status: "unreviewed" });
  const cleared = last();
  await ask("grid.edit", weighing(Y2025, "02.2", "=12*3"));
  await ask("review.revert", { record: cleared });
  expect([statusOf("02.1"), statusOf("02.2"), weightSetOf(workspace.document, Y2025).weights[id("02.2")]]).toEqual([
    1, 3, 36,
  ]);

  await ask("review.setNote", { weightSet: Y2025, node: id("02"), text: "First" });
  const first = last();
  await ask("review.setNote", { weightSet: Y2025, node: id("02"), text: "Second" });
  await expect(ask("review.revert", { record: first })).rejects.toThrow("changed again since");
  await ask("review.revert", { record: last() });
  expect((await ask("review.note", { weightSet: Y2025, node: id("02") })).text).toBe("First");
});

test("an item that was dropped on purpose is no problem, and one that was blanked is", async () => {
  const { ask, id, weighing } = scene();
  const action = { kind: "drop", nodes: [id("02")], destination: "siblings" };
  await ask("review.apply", { view: { name: "review", weightSet: Y2025 }, action, decimalMark: ".", reason: "" });
  await ask("grid.edit", weighing(Y2025, "05.1", ""));
  const { groups } = await ask("classification.problems", { weightSet: Y2025, most: 9 });
  const weightless = groups.filter(({ kind }) => kind.endsWith("WithoutWeight"));
  expect(weightless.flatMap(({ problems }) => problems.map(({ place }) => place))).toEqual(["05.1 Medicines"]);
});
