import { expect, test } from "vitest";
import { deleteNodes } from "../../../src-main/project/classification/delete";
import { withClassification } from "../../../src-main/project/classification/nodes";
import { fromBasketOn } from "../../../src-main/project/classification/reach";
import { calculate } from "../../../src-main/project/indexes/calculation";
import { proposalsOf } from "../../../src-main/project/indexes/proposals";
import { specialFigures } from "../../../src-main/project/indexes/specials";
import { classificationSheet } from "../../../src-main/sheets/classification/sheet";
import { documentOf, idOf, queryOf } from "../../documents";
import { importer } from "../importing/importer";
import { editorOf, FOOD, withSecondBasket } from "./editor";

const FILES = {
  "tree.csv": "code,parent\nT,\nF,T\nE,T\nE1,E\nE2,E\n",
  "weights.csv":
    "code,period,weight\nF,2024-11,50\nE1,2024-11,30\nE2,2024-11,20\nF,2025-01,50\nE1,2025-01,30\nE2,2025-01,20\n",
  "i.csv":
    "code,2024-10,2024-11,2024-12,2025-01,2025-02\nF,100,105,110,121,132\nE1,100,100,100,110,120\nE2,100,125,150,150,180\n",
};
const NEW_BASE = { "n.csv": "code,2025-02,2025-03\nF,100,110\nE1,100,110\nE2,100,110\n" };

async function scene(files = FILES) {
  const { workspace, ask, apply } = importer();
  await apply(files);
  const id = (code) => idOf(workspace.document, code);
  const rowOf = ({ periods, level }) => periods.map((_, t) => Number(level(0, t).toFixed(6)));
  return {
    ask,
    apply,
    id,
    total: () => rowOf(calculate(workspace.document)),
    special: () => rowOf(specialFigures(calculate(workspace.document), workspace.document.method.specials[0])),
    proposed: () =>
      proposalsOf(workspace.document)
        .map(({ message }) => message)
        .join("\n"),
    correct: (code, period, text) =>
      ask("grid.edit", {
        query: queryOf({ name: "indexes", show: "data" }),
        nodes: [id(code)],
        column: `period:${period}`,
        text,
      }),
  };
}

test("a correction keeps its meaning when a new base is linked on, and at a break", async () => {
  const { ask, apply, id, total, correct } = await scene();
  await correct("E1", "2024-12", "102");
  await correct("E2", "2025-01", "165");
  const before = total();
  await ask("classification.markBreak", { nodes: [id("E2")], weightSet: null });
  await apply(NEW_BASE);
  await ask("indexes.setMethod", { linkSources: true });
  expect(total().slice(0, -1)).toEqual(before);
});

test("a revision of an old month goes to the source that has that month", async () => {
  const { ask, apply, total } = await scene();
  await apply(NEW_BASE);
  await ask("indexes.setMethod", { linkSources: true });
  const before = total();
  await apply({ "revised.csv": "code,2025-01\nF,125\nE1,110\nE2,150\n" });
  expect(total()).toEqual(before.with(3, expect.closeTo(115 * (0.5 * (125 / 110) + 0.33 + 0.2), 5)));
});

test.each([
  [
    "E2",
    "split",
    (node) => ({
      node,
      parts: ["a", "b"].map((code) => ({ code, label: "", share: "1" })),
      asChildren: false,
      divideColumns: false,
      decimalMark: ".",
    }),
  ],
  ["E", "ungroup", (node) => ({ nodes: [node] })],
  ["E2", "markBreak", (node) => ({ nodes: [node], weightSet: null })],
])("a special aggregate without %s stays without it after %s", async (code, command, params) => {
  const { ask, id, special } = await scene();
  await ask("indexes.saveSpecial", { name: "Core", mode: "exclude", nodes: [id(code)] });
  const before = special();
  await ask(`classification.${command}`, params(id(code)));
  expect(special()).toEqual(before);
});

test("a new base with no period in common is noticed", async () => {
  const { apply, proposed } = await scene();
  expect(proposed()).toBe("");
  await apply({ "n.csv": "code,2025-03\nF,101\nE1,101\nE2,101\n" });
  expect(proposed()).toContain("jump to about 100 in 2025-03");
});

test("indexes since a link that do not restart with the baskets are noticed", async () => {
  const since =
    "code,2024-11,2024-12,2025-01,2025-02,2025-03\nF,105,110,111,120,101\nE1,110,120,121,125,100\nE2,100,115,115,118,101\n";
  const { proposed } = await scene({ ...FILES, "i.csv": [since, { fixed: { indexKind: "since-link" } }] });
  expect(proposed()).toMatch(
    /starts in 2025-01, but the indexes seem to run on.*\n.*restart at 100 in 2025-03, where no basket/,
  );
});

test("figures that a former or a shared code leaves unused are noticed", async () => {
  const { ask, apply, id, proposed } = await scene();
  const query = queryOf({ name: "classification", weightSet: null });
  await ask("grid.edit", { query, nodes: [id("F")], column: "code", text: "G" });
  await ask("classification.merge", { nodes: [id("E1"), id("E2")], code: "E1", label: "Fuel" });
  expect(proposed()).toBe("");
  await apply({ "march.csv": "code,2025-03\nG,140\nF,145\nE1,130\n" });
  expect(proposed()).toMatch(/code of one of their parts.*E1[^]*former code.*G as F in 2025-03/);
});

test("the retired rows follow a change to the earlier basket alone", () => {
  const both = editorOf(withSecondBasket(documentOf(FOOD)));
  const { document } = fromBasketOn(both.workspace.document, { weightSet: 1 }, (scope) =>
    deleteNodes(scope, [both.id("1.3")], "nowhere"),
  );
  const [earlier, later] = document.classification.versions;
  const relabelled = { ...earlier, labels: earlier.labels.with(both.id("1.3"), "Seafood") };
  const labelsIn = (shown) =>
    classificationSheet(shown, { name: "classification", weightSet: 1, retired: true }).tree.labels;
  expect(labelsIn(document)).toContain("Fish");
  expect(labelsIn(withClassification(document, { versions: [relabelled, later] }))).toContain("Seafood");
});

test("a carry is previewed on the leaves of the set that it goes into", async () => {
  const { run, ids, file } = editorOf(withSecondBasket(documentOf(FOOD)));
  await run("delete", { nodes: ids("1.3"), fate: "nowhere", weightSet: 1 });
  const carrying = {
    correspondence: file("map.csv", "old,new\n1.1,1.3\n"),
    from: { weightSet: 0 },
    keepUnlisted: true,
  };
  expect((await run("previewCarry", carrying)).unmappedWeight).toBe(30);
  expect((await run("previewCarry", { ...carrying, into: 0 })).unmappedWeight).toBe(0);
});
