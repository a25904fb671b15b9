import fc from "fast-check";
import { expect, test } from "vitest";
import { Refusal } from "../../../src-main/contract/problem";
import { isLeaf } from "../../../src-main/engine/hierarchy";
import { withSource } from "../../../src-main/project/assemble";
import { basketInForce, weightSetOf } from "../../../src-main/project/baskets";
import { calculate } from "../../../src-main/project/indexes/calculation";
import { shownFigures } from "../../../src-main/project/indexes/shown";
import { treeOf } from "../../../src-main/project/tree";
import { summedWeights } from "../../../src-main/project/weight-sets";
import { validateProject } from "../../../src-main/storage/validate-project";
import { arbitraryRows, documentOf, queryOf } from "../../documents";
import { editorOf, GENERATION, withIndexes, withSecondBasket } from "./editor";

const choose = (options, pick) => options[pick % options.length];

/** Each takes two nodes, a number and a fresh name. None removes weight. */
const KEEPING_THE_TOTAL = {
  add: (a, _, n) => ({ node: a, side: choose(["before", "after", "inside"], n) }),
  move: (a, b, n) => ({
    nodes: [a],
    target: choose([null, { node: b, side: "inside" }, { node: b, side: "before" }], n),
    fate: "keep",
  }),
  shift: (a, b, n) => ({
    nodes: [a, b].slice(n % 2),
    direction: choose(["up", "down", "in", "in", "out"], n),
    fate: choose(["keep", "keep", "siblings"], n),
  }),
  group: (a, b) => ({ nodes: [a, b] }),
  ungroup: (a, b) => ({ nodes: [a, b] }),
  delete: (a, b, n) => ({ nodes: [a], fate: choose(["siblings", { node: b }], n) }),
  merge: (a, b, _, code) => ({ nodes: [a, b], code, label: "" }),
  split: (a, _, n, name) => ({
    node: a,
    parts: ["a", "b"].map((end, i) => ({ code: name + end, label: end, share: String(i + (n % 4)) })),
    asChildren: n % 2 === 0,
    divideColumns: true,
    decimalMark: ".",
  }),
  cut: (_a, _b, n) => ({ level: 2 + (n % 3) }),
  keepBelow: () => ({ level: 1, higherLeaves: "keep" }),
  generate: (a, _, n) => ({ ...GENERATION, parents: { leavesOf: [a] }, rules: [`#1:3 ~ ${1 + (n % 3)}`] }),
  cross: (_a, _b, n, name) => ({
    other: { list: `${name}x=1\n${name}y=2` },
    ownName: `${name}p`,
    otherName: name,
    otherFirst: n % 2 === 0,
    decimalMark: ".",
  }),
  regroup: (_a, _b, n) => ({ dimensions: ["level:2", "level:1"].slice(n % 2) }),
  keepOrder: (_a, _b, n) => ({ sort: { column: "weight", descending: n % 2 === 0 }, weightSet: null }),
  markBreak: (a) => ({ nodes: [a] }),
  fix: () => ({ weightSet: null, kind: "misfitCode", fix: "recode", key: null }),
};
const TYPED = ["parent", "code", "label", "weight"];

const totalsOf = (document) => document.weightSets.map((set) => summedWeights(document, set).total);

function expectValid(project) {
  const { document } = validateProject(project);
  for (const { data } of document.sources) expect(new Set(data.codes).size).toBe(data.codes.length);
  for (const set of document.weightSets) {
    const [tree, { weights }] = [treeOf(document, set), set];
    expect(new Set(tree.codes).size).toBe(tree.size);
    expect(tree.ids.filter((id, at) => (isLeaf(tree, at) ? weights[id] < 0 : weights[id] >= 0))).toHaveLength(0);
  }
}

const NAMES = [...Object.keys(KEEPING_THE_TOTAL), ...TYPED];
const arbitrarySteps = fc.array(fc.tuple(fc.constantFrom(...NAMES), fc.nat(), fc.nat(), fc.nat()), {
  minLength: 5,
  maxLength: 14,
});

/** Runs a step on the set in view. A refusal must leave the document as it was. */
async function take({ workspace, run, ask }, [name, first, second, number], i, weightSet) {
  const before = workspace.document;
  const { ids, codes } = treeOf(before, weightSetOf(before, weightSet));
  const text = { parent: choose(codes, second), weight: String(1 + (number % 50)) }[name] ?? `new${i}`;
  const query = queryOf({ name: "classification", weightSet });
  const command = TYPED.includes(name)
    ? ask("grid.edit", { query, nodes: [choose(ids, first)], column: name, text })
    : run(name, { ...KEEPING_THE_TOTAL[name](choose(ids, first), choose(ids, second), number, text), weightSet });
  await command.catch((error) => {
    if (!(error instanceof Refusal) || error.message.includes("malformed")) throw error;
    expect(workspace.document).toBe(before);
  });
  expectValid(workspace.store.project);
  await run("problems", { weightSet, most: 3 });
}

async function expectUndone({ workspace, ask }, pristine) {
  const end = workspace.document;
  while (workspace.store.undoSummary) await ask("project.undo");
  expect(workspace.document).toEqual(pristine);
  while (workspace.store.redoSummary) await ask("project.redo");
  expect(workspace.document).toEqual(end);
}

test("random commands keep the tree valid and the totals whole, and undoing them all restores the start", async () => {
  const applied = new Set();
  await fc.assert(
    fc.asyncProperty(arbitraryRows, arbitrarySteps, async (rows, steps) => {
      const start = withSecondBasket(withIndexes(documentOf(rows)));
      const pristine = structuredClone(start);
      const editor = editorOf(start);
      const { workspace } = editor;
      for (const [i, step] of steps.entries()) {
        const before = workspace.document;
        await take(editor, step, i, 0);
        if (workspace.document !== before) applied.add(step[0]);
        if (step[0] !== "weight")
          expect(totalsOf(workspace.document)).toEqual(totalsOf(before).map((total) => expect.closeTo(total, 7)));
      }
      await expectUndone(editor, pristine);
    }),
    { numRuns: 60 },
  );
  // The first basket has no series before it to break from.
  expect(NAMES.filter((name) => !applied.has(name))).toEqual(["markBreak"]);
});

const QUARTERS = ["2022-Q4", ...[2023, 2024, 2025].flatMap((year) => [1, 2, 3, 4].map((q) => `${year}-Q${q}`))];

/** Three yearly baskets, of which the first is signed off, and indexes with a few gaps. */
function threeYears(rows, kind, missing) {
  const plain = documentOf(rows);
  const tree = treeOf(plain);
  const codes = tree.codes.filter((_, at) => isLeaf(tree, at));
  const value = (row, t) => ((row * 5 + t * 3) % 17 === 16 ? NaN : 95 + ((row * 7 + t * t) % 13));
  const values = Float64Array.from(codes.flatMap((_, row) => QUARTERS.map((_, t) => value(row, t))));
  const [first] = plain.weightSets;
  const weightSets = ["2023", "2024", "2025"].map((start, id) => ({
    ...first,
    id,
    name: start,
    start,
    weights: first.weights.map((weight, node) => weight * (1 + ((node + id) % 3))),
    signOff: id === 0 ? { who: "analyst", when: "2024-01-15T09:30:00.000Z" } : null,
  }));
  const method = { ...plain.method, settings: { ...plain.method.settings, missing } };
  return withSource({ ...plain, weightSets, method }, "indexes.csv", {
    kind,
    codes,
    periods: QUARTERS,
    values,
    scale: 100,
  });
}

/** Every index, rate and contribution before a basket's start, of the nodes that the basket in force has. */
function figuresBefore(document, start) {
  const calculation = calculate(document);
  const views = [{}, { show: "rate", over: "year" }, { show: "contributions", over: "year", to: 0 }];
  const shown = views.map((view) => shownFigures(document, calculation, { name: "indexes", ...view }));
  return calculation.periods.flatMap((label, t) => {
    if (label >= start) return [];
    const { ids } = treeOf(document, basketInForce(document, label) ?? weightSetOf(document, 0));
    return Array.from(ids, (id) =>
      shown.map(({ value }) => value(calculation.tree.positions[id], t).toFixed(7)).join(),
    );
  });
}

test("any run of commands from a basket on changes no figure before it, and undo restores all", async () => {
  const applied = new Set();
  await fc.assert(
    fc.asyncProperty(
      arbitraryRows,
      fc.constantFrom("fixed-base", "period-on-period", "since-link"),
      fc.constantFrom("parent", "change", "propagate"),
      arbitrarySteps,
      async (rows, kind, missing, steps) => {
        const start = threeYears(rows, kind, missing);
        const pristine = structuredClone(start);
        const editor = editorOf(start);
        const { workspace } = editor;
        for (const [i, step] of steps.entries()) {
          const [before, weightSet] = [workspace.document, 1 + (step[2] % 2)];
          const from = weightSetOf(before, weightSet).start;
          const figures = figuresBefore(before, from);
          await take(editor, step, i, weightSet);
          if (workspace.document !== before) applied.add(step[0]);
          expect(figuresBefore(workspace.document, from)).toEqual(figures);
        }
        await expectUndone(editor, pristine);
      },
    ),
    { numRuns: 60 },
  );
  expect(NAMES.filter((name) => !applied.has(name))).toEqual([]);
});
