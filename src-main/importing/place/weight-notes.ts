import type { Problem } from "../../contract/problem";
import { controlTolerances } from "../../engine/control-totals";
import type { WeightTable } from "../../engine/data";
import { leavesOf } from "../../engine/hierarchy";
import { sumWeights } from "../../engine/sum-weights";
import { namesTotal } from "../../import/detect/names";
import type { Document, WeightSet } from "../../project/document";
import { byPosition, nameOf, type Tree, treeOf } from "../../project/tree";
import { summedOn, weightSetOf } from "../../project/weight-sets";
import type { PendingFile } from "./pending-file";

const MOST_MISMATCHES = 100;

/** A total that is typed in by hand is seldom further than this from the sum of rounded weights. */
const TOTAL_TOLERANCE = 0.005;

const rounded = (weight: number): number => Number(weight.toPrecision(12));

/** The groups whose stated weight differs from their leaves' sum by more than rounding. */
function mismatchesOf(tree: Tree, table: WeightTable, set: WeightSet): Omit<Problem, "file">[] {
  const given = byPosition(tree, set.imported!);
  const { weights } = sumWeights(tree, given);
  const when = table.start === null ? "" : ` in ${table.start}`;
  return controlTolerances(tree, given)
    .filter(({ at, tolerance }) => Math.abs(weights[at] - given[at]) > tolerance)
    .reverse()
    .slice(0, MOST_MISMATCHES)
    .map(({ at }) => ({
      line: table.lines?.[table.codes.indexOf(tree.codes[at])],
      code: tree.codes[at],
      message: `Its weight${when} is given as ${given[at]}, but its leaves add up to ${rounded(weights[at])}, which is used.`,
    }));
}

/** Whether a row that matches no node is the file's own total in every set. */
function isTotalRow(tree: Tree, tables: readonly WeightTable[], sets: readonly WeightSet[], code: string): boolean {
  return (
    namesTotal(code) &&
    tables.every(({ codes, weights }, i) => {
      const { total } = summedOn(tree, sets[i].weights);
      return !(Math.abs(weights[codes.indexOf(code)] - total) > TOTAL_TOLERANCE * total);
    })
  );
}

/** Tells of what is left out of a file's main weights or baskets. `sets` are its tables, tied to the tree. */
export function tellOfWeights(tree: Tree, pending: PendingFile, sets: readonly WeightSet[], unknown: string[]): void {
  const { name: file, tables } = pending;
  const main = tables.weights.slice(0, sets.length);
  const totals = new Set(unknown.filter((code) => isTotalRow(tree, main, sets, code)));
  for (const code of totals)
    pending.notes.push({ file, code, message: "This row is skipped as a total of the others." });
  pending.count(
    "unmatched",
    unknown.filter((code) => !totals.has(code)),
    [
      "code is not in the classification, so its weight is left out",
      "codes are not in the classification, so their weights are left out",
    ],
  );
  const mismatches = sets.flatMap((set, i) => mismatchesOf(tree, main[i], set));
  pending.notes.push(...mismatches.slice(0, MOST_MISMATCHES).map((note) => ({ file, ...note })));
}

export function tellLeavesWithoutWeight(document: Document, pending: PendingFile): void {
  const tree = treeOf(document);
  const sets = pending.sets.map(({ id }) => weightSetOf(document, id));
  pending.count(
    "unmatched",
    leavesOf(tree, -1).filter((at) => sets.every(({ weights }) => !(weights[tree.ids[at]] >= 0))),
    [
      "leaf has no weight, and so does not count in its parent",
      "leaves have no weight, and so do not count in their parents",
    ],
    (at) => nameOf(tree, at),
  );
}
