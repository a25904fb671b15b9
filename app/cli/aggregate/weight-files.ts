import { type Problem, Refusal } from "../../../src-main/contract/problem";
import { controlTolerances } from "../../../src-main/engine/control-totals";
import type { WeightTable } from "../../../src-main/engine/data";
import { sumWeights } from "../../../src-main/engine/sum-weights";
import { weightSetFrom } from "../../../src-main/project/assemble";
import { type Document, nextId, type WeightSet } from "../../../src-main/project/document";
import { byPosition, type Tree, treeOf } from "../../../src-main/project/tree";
import { warn } from "../warn";
import { unknownCodes } from "./warnings";

const MOST_MISMATCHES = 20;

function mismatchesOf(tree: Tree, set: WeightSet, file: string): Problem[] {
  const given = byPosition(tree, set.imported!);
  const { weights } = sumWeights(tree, given);
  return controlTolerances(tree, given)
    .filter(({ at, tolerance }) => Math.abs(weights[at] - given[at]) > tolerance)
    .map(({ at }) => ({
      file,
      code: tree.codes[at],
      message: `Its weight in ${set.name} is ${given[at]}, but its leaves add up to ${Number(weights[at].toPrecision(12))}. The sum is used.`,
    }));
}

/** Adds a file's weight sets to a document, as sets that are no baskets yet, and gives their ids. */
export function withWeightFile(
  document: Document,
  file: string,
  tables: WeightTable[],
): { document: Document; ids: number[] } {
  const tree = treeOf(document);
  const sets = tables.map((table, i) => weightSetFrom(document, table, nextId(document.weightSets) + i).set);
  warn(unknownCodes(file, [...new Set(tables.flatMap(({ codes }) => codes))], tree));
  if (!sets.some(({ weights }) => weights.some((weight) => weight >= 0)))
    throw new Refusal({ file, message: "No leaf of the classification has a weight here." });
  warn(sets.flatMap((set) => mismatchesOf(tree, set, file)).slice(0, MOST_MISMATCHES));
  const weightSets = [...document.weightSets, ...sets.map((set) => ({ ...set, basket: false }))];
  return { document: { ...document, weightSets }, ids: sets.map(({ id }) => id) };
}
