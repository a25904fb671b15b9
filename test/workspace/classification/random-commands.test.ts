import fc from "fast-check";
import { expect, test } from "vitest";
import { Refusal } from "../../../src-main/contract/problem";
import { isLeaf } from "../../../src-main/engine/hierarchy";
import { treeOf } from "../../../src-main/project/tree";
import { summedWeights } from "../../../src-main/project/weight-sets";
import { validateProject } from "../../../src-main/storage/validate-project";
import { arbitraryRows, documentOf } from "../../documents";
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
  fix: () => ({ weightSet: null, kind: "misfitCode", fix: "recode", key: null }),
};
const TYPED = ["parent", "code", "label", "weight"];

const totalsOf = (document) => document.weightSets.map(({ weights }) => summedWeights(document, weights).total);

function expectValid(project) {
  const { document } = validateProject(project);
  const tree = treeOf(document);
  expect(new Set(tree.codes).size).toBe(tree.size);
  for (const { data } of document.sources) expect(new Set(data.codes).size).toBe(data.codes.length);
  for (const { weights } of document.weightSets)
    expect(tree.ids.filter((id, at) => (isLeaf(tree, at) ? weights[id] < 0 : weights[id] >= 0))).toHaveLength(0);
}

test("random commands keep the tree valid and the totals whole, and undoing them all restores the start", async () => {
  const names = [...Object.keys(KEEPING_THE_TOTAL), ...TYPED];
  const steps = fc.array(fc.tuple(fc.constantFrom(...names), fc.nat(), fc.nat(), fc.nat()), {
    minLength: 5,
    maxLength: 14,
  });
  const applied = new Set();
  await fc.assert(
    fc.asyncProperty(arbitraryRows, steps, async (rows, commands) => {
      const start = withSecondBasket(withIndexes(documentOf(rows)));
      const pristine = structuredClone(start);
      const { workspace, run, type, ask } = editorOf(start);
      for (const [i, [name, first, second, number]] of commands.entries()) {
        const before = workspace.document;
        const { ids, codes } = treeOf(before);
        const text = { parent: choose(codes, second), weight: String(1 + (number % 50)) }[name] ?? `new${i}`;
        const command = TYPED.includes(name)
          ? type(choose(codes, first), name, text)
          : run(name, KEEPING_THE_TOTAL[name](choose(ids, first), choose(ids, second), number, text));
        await command.catch((error) => {
          if (!(error instanceof Refusal) || error.message.includes("malformed")) throw error;
          expect(workspace.document).toBe(before);
        });
        if (workspace.document !== before) applied.add(name);
        expectValid(workspace.store.project);
        if (name !== "weight")
          expect(totalsOf(workspace.document)).toEqual(totalsOf(before).map((total) => expect.closeTo(total, 7)));
        await run("problems", { weightSet: null, most: 3 });
      }
      const end = workspace.document;
      while (workspace.store.undoSummary) await ask("project.undo");
      expect(workspace.document).toEqual(pristine);
      while (workspace.store.redoSummary) await ask("project.redo");
      expect(workspace.document).toEqual(end);
    }),
    { numRuns: 60 },
  );
  expect(names.filter((name) => !applied.has(name))).toEqual([]);
});
