import { expect, test } from "vitest";
import { queryOf } from "../../documents";
import { scene } from "./scene";

async function edited(...entries) {
  const made = scene();
  await made.ask("review.setHold", { hold: "total" });
  for (const [code, text] of entries) await made.type(code, text);
  const [first] = (await made.history({ weightsOnly: true })).toReversed();
  return { ...made, revertFirst: () => made.ask("review.revert", { record: first.id }) };
}

test("a change is recorded with who, old and new, and is found from each node that it moved", async () => {
  const { history, id, mark } = await edited(["meat", "60"]);
  await mark("V", "approved");
  const [approval, edit] = await history();
  expect(edit).toMatchObject({
    who: "analyst",
    summary: "Set the weight of meat",
    lacksReason: true,
    first: { name: "meat", field: "Weight in 2025", before: "50.0", after: "60.0" },
    valueCount: 3,
  });
  expect(await history({ node: id("rail") })).toMatchObject([{ id: approval.id }, { first: { after: "16.0" } }]);
  expect(await history({ node: id("F") })).toMatchObject([{ id: edit.id, valueCount: 2 }]);
  expect(await history({ node: id("bus") })).toMatchObject([{ id: approval.id }]);
});

test("a revert restores the old weights exactly, and is a new record", async () => {
  const { revertFirst, column, history } = await edited(["meat", "61.3"]);
  await revertFirst();
  expect(column("weight")).toEqual([30, 50, NaN, 20]);
  expect((await history({ weightsOnly: true })).map(({ summary }) => summary)).toEqual([
    "Revert: Set the weight of meat",
    "Set the weight of meat",
  ]);
  await expect(revertFirst()).rejects.toThrow(/changed again since/);
});

test("a revert keeps a later rescaling, and holds the total that was held", async () => {
  const { revertFirst, column, bulk } = await edited(["meat", "60"]);
  await bulk({ kind: "normalise", total: "1000" });
  await revertFirst();
  expect(column("weight")).toEqual([300, 500, NaN, 200]);
});

test("a revert leaves a later edit of another row as it was typed", async () => {
  const { revertFirst, column, type, ask } = await edited(["meat", "60"]);
  await ask("review.setHold", { hold: "nothing" });
  await type("rail", "17");
  await revertFirst();
  expect(column("weight")).toEqual([34, 50, NaN, 17]);
});

test("a weight that was typed over again refuses the revert", async () => {
  const { revertFirst } = await edited(["meat", "60"], ["meat", "70"]);
  await expect(revertFirst()).rejects.toThrow(/code meat: This weight has been changed again since/);
});

test("a label is reverted too", async () => {
  const { ask, id, history, workspace } = scene();
  const query = queryOf({ name: "classification", weightSet: null });
  await ask("grid.edit", { query, nodes: [id("F")], column: "label", text: "Groceries" });
  await ask("review.revert", { record: (await history())[0].id });
  expect(workspace.document.classification.versions[0].labels[id("F")]).toBe("Food");
});

test("an undo after a save is recorded, and erases nothing", async () => {
  const { ask, history, workspace } = await edited(["meat", "60"]);
  workspace.store.markSaved(workspace.store.project);
  await ask("project.undo");
  expect(await history({ weightsOnly: true })).toMatchObject([
    { summary: "Undo: Set the weight of meat", first: { before: "60.0", after: "50.0" } },
    { summary: "Set the weight of meat" },
  ]);
});
