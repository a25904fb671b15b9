import fc from "fast-check";
import { expect, test } from "vitest";
import { isWithin, leavesOf } from "../../../src-main/engine/hierarchy";
import { editWeights } from "../../../src-main/project/review/edit-weights";
import { toggleLocks } from "../../../src-main/project/review/statuses";
import { positionsByCode, treeOf } from "../../../src-main/project/tree";
import { summedWeights } from "../../../src-main/project/weight-sets";
import { arbitraryRows, documentOf } from "../../documents";

const ROWS = [["T"], ["A", "T"], ["a1", "A", 10], ["a2", "A", 30], ["B", "T"], ["b1", "B", 60], ["b2", "B"]];

const holding = (document, hold) => ({ ...document, review: { ...document.review, hold } });
const weightsOf = (document) => summedWeights(document, document.weightSets[0]).weights;

function typed(entries, { hold = "nothing", locked = [], as, mark = ".", rows = ROWS } = {}) {
  let document = holding(documentOf(rows), hold);
  const tree = treeOf(document);
  const at = (code) => positionsByCode(tree).get(code);
  if (locked.length > 0) document = toggleLocks(document, document.weightSets[0], locked.map(at)).document;
  const edits = Object.entries(entries).map(([code, text]) => ({ at: at(code), text, as }));
  const weights = weightsOf(editWeights(document, document.weightSets[0], edits, mark).document);
  return leavesOf(tree, -1).map((leaf) => Number(weights[leaf].toFixed(9)));
}

test.each([
  ["12.5", 12.5],
  ["1,200", 1200],
  ["1e-3", 0.001],
  ["", NaN],
  ["+5%", 10.5],
  ["−10 %", 9],
  ["+5", 15],
  ["-=4", 6],
  ["*1.5", 15],
  ["/4", 2.5],
  ["25%", 30],
])("typing “%s” over 10 gives %d", (text, weight) => {
  expect(typed({ a1: text })).toEqual([weight, 30, 60, NaN]);
});

test.each([
  ["-5", /code a1: A weight cannot be negative. To take 5 off, type -=5/],
  ["-=11", /would make the weight negative/],
  ["ten", /“ten” is not a weight/],
  ["1,5", /is not a weight/],
  ["+-5", /is not a weight/],
  ["/0", /no finite weight/],
  ["101%", /more than 100%/],
  ["100%", /leaves no share/],
])("typing “%s” is refused", (text, reason) => {
  expect(() => typed({ a1: text })).toThrow(reason);
});

test("a decimal comma is read where it is the user's mark", () => {
  expect(typed({ a1: "+2,5%" }, { mark: "," })[0]).toBe(10.25);
});

test("a group scales its unlocked leaves, and one with no weight shares it equally", () => {
  expect(typed({ A: "80" })).toEqual([20, 60, 60, NaN]);
  expect(typed({ A: "80" }, { locked: ["a2"] })).toEqual([50, 30, 60, NaN]);
  expect(typed({ G: "8" }, { rows: [["G"], ["x", "G"], ["y", "G", 0]] })).toEqual([4, 4]);
  expect(() => typed({ A: "20" }, { locked: ["a2"] })).toThrow(/code A: .* alone come to 30/);
  expect(() => typed({ A: "80" }, { locked: ["A"] })).toThrow(/all its weights are locked/);
});

test("a group and its child in one selection are each adjusted once", () => {
  expect(typed({ A: "+10%", a1: "+10%" })).toEqual([11, 33, 60, NaN]);
  expect(typed({ A: "50", a1: "5" })).toEqual([5, 45, 60, NaN]);
});

test("the other leaves absorb a change where a total is held", () => {
  expect(typed({ a1: "19" }, { hold: "parent" })).toEqual([19, 21, 60, NaN]);
  expect(typed({ a1: "19" }, { hold: "total" })).toEqual([19, 27, 54, NaN]);
  expect(typed({ a1: "19" }, { hold: 1 })).toEqual([19, 27, 54, NaN]);
  expect(typed({ a1: "19" }, { hold: "total", locked: ["a2"] })).toEqual([19, 30, 51, NaN]);
  expect(() => typed({ b1: "50" }, { hold: "parent" })).toThrow(/code B: .* no other unlocked weight to absorb/);
  expect(() => typed({ a1: "41" }, { hold: "parent" })).toThrow(/is to stay at 40/);
});

test("a typed share is the share that results", () => {
  expect(typed({ a1: "19" }, { as: "share", hold: "total" })).toEqual([19, 27, 54, NaN]);
  expect(typed({ a1: "50%" }, { as: "shareOfParent" })).toEqual([30, 30, 60, NaN]);
  expect(typed({ a1: "50%" }, { as: "shareOfParent", hold: "total" })).toEqual([20, 20, 60, NaN]);
  expect(typed({ a1: "20%", a2: "30%" })).toEqual([24, 36, 60, NaN]);
  expect(typed({ a1: "20%", a2: "30%", b1: "50%" })).toEqual([20, 30, 50, NaN]);
  expect(() => typed({ b1: "50%" }, { as: "shareOfParent" })).toThrow(/must come to 100%/);
  expect(() => typed({ a1: "5", a2: "5%" })).toThrow(/one kind at a time/);
});

test("held totals hold, the edit lands, and nothing outside the held group moves", () => {
  fc.assert(
    fc.property(arbitraryRows, fc.nat(), fc.constantFrom("parent", "total", 2), fc.nat(99), (rows, pick, hold, cut) => {
      const document = holding(documentOf(rows), hold);
      const tree = treeOf(document);
      const at = 1 + (pick % (tree.size - 1));
      let held = hold === "total" ? 0 : tree.parent[at];
      while (hold === 2 && tree.depth[held] > 1) held = tree.parent[held];
      const before = weightsOf(document);
      const edit = () => editWeights(document, document.weightSets[0], [{ at, text: `-${cut + 1}%` }], ".");
      if (before[held] === before[at]) {
        expect(edit).toThrow(/absorb/);
        return;
      }
      const after = weightsOf(edit().document);
      expect(after[at]).toBeCloseTo((before[at] * (99 - cut)) / 100, 8);
      expect(after[held]).toBeCloseTo(before[held], 8);
      for (const leaf of leavesOf(tree, -1)) if (!isWithin(tree, leaf, held)) expect(after[leaf]).toBe(before[leaf]);
    }),
  );
});
