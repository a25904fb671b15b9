import fc from "fast-check";
import { expect, test } from "vitest";
import { withSource } from "../../src-main/project/assemble";
import { Store } from "../../src-main/project/store";
import { withVersion } from "../../src-main/project/classification/nodes";
import { withWeightSet } from "../../src-main/project/weight-sets";
import { arbitraryRows, documentOf } from "../documents";

const ROWS = [["T"], ["A", "T", 1], ["B", "T", 2]];
const storeOf = (document) => new Store({ document, history: [] }, () => "analyst");

function setWeight(store, id, weight) {
  const { document } = store.project;
  const [set] = document.weightSets;
  store.apply({
    document: withWeightSet(document, { ...set, weights: set.weights.with(id, weight) }),
    summary: `Set ${weight}`,
  });
}

test("undo restores the document, and redo the edits", () => {
  fc.assert(
    fc.property(arbitraryRows, fc.array(fc.tuple(fc.nat(), fc.nat(99))), (rows, edits) => {
      const store = storeOf(documentOf(rows));
      const start = structuredClone(store.project);
      for (const [pick, weight] of edits) setWeight(store, pick % rows.length, weight);
      const end = structuredClone(store.project.document);
      while (store.undoSummary) store.undo();
      expect([store.project, store.edited]).toEqual([start, false]);
      while (store.redoSummary) store.redo();
      expect(store.project.document).toEqual(end);
    }),
  );
});

test("a change is recorded with who, old and new, and one that changes nothing is not", () => {
  const store = storeOf(documentOf(ROWS));
  setWeight(store, 1, 1);
  expect(store.edited).toBe(false);
  setWeight(store, 1, 5);
  expect(store.project.history).toMatchObject([
    { who: "analyst", weights: [{ nodes: Int32Array.of(1), before: Float64Array.of(1), after: Float64Array.of(5) }] },
  ]);
});

test("an undo after a save is recorded, and erases nothing", () => {
  const store = storeOf(documentOf(ROWS));
  setWeight(store, 1, 5);
  store.giveReason([0], "New survey");
  store.markSaved(store.project);
  store.undo();
  expect(store.project.history.map(({ summary, reason }) => [summary, reason])).toEqual([
    ["Set 5", "New survey"],
    ["Undo: Set 5", ""],
  ]);
  expect(store.edited).toBe(true);
});

test("a cycle is refused whole", () => {
  const document = documentOf(ROWS);
  const store = storeOf(document);
  const moved = withVersion(document, { parents: Int32Array.of(1, 0, 0) });
  expect(() => store.apply({ document: moved, summary: "Move" })).toThrow("under itself");
  expect(store.project.document).toBe(document);
});

test("undo and redo do not copy index data", () => {
  const store = storeOf(documentOf(ROWS));
  const values = Float64Array.of(100, 101);
  const data = { kind: "fixed-base", codes: ["A", "B"], periods: ["2024"], values, scale: 100 };
  store.apply({ document: withSource(store.project.document, "indexes.csv", data), summary: "Import" });
  store.undo();
  store.redo();
  expect(store.project.document.sources[0].data.values).toBe(values);
});
