import { GROUP_WEIGHTS, type GroupWeights } from "../../contract/import-choices";
import { Refusal } from "../../contract/problem";
import type { WeightTable } from "../../engine/data";
import { leavesOf } from "../../engine/hierarchy";
import { namesTotal } from "../../import/detect/names";
import { weightSetOf } from "../../project/baskets";
import { mismatchesOf, ruleCalledFor } from "../../project/classification/group-weights";
import { countOf } from "../../project/classification/nodes";
import type { Document, WeightSet } from "../../project/document";
import { nameOf, positionsOfCodes, treeOf, treeWithParts, versionOf } from "../../project/tree";
import { summedOn } from "../../project/weight-sets";
import { describeNoMatch, matchCodes } from "./matches";
import type { PendingFile } from "./pending-file";

const MOST_MISMATCHES = 100;

/** A total that is typed in by hand is seldom further than this from the sum of rounded weights. */
const TOTAL_TOLERANCE = 0.005;

const rounded = (weight: number): number => Number(weight.toPrecision(12));

/** A table, and the set that it has become. */
interface Placed {
  table: WeightTable;
  set: WeightSet;
}

export function checkSomeCodeMatches(document: Document, { name: file, tables }: PendingFile): void {
  const lists = [...new Set(tables.weights.map(({ codes }) => codes))];
  if (lists.every((codes) => matchCodes(document, codes).unknown.length === codes.length))
    throw new Refusal({ file, message: describeNoMatch(treeOf(document), lists[0]) });
}

function tellOfGroups(document: Document, pending: PendingFile, placed: readonly Placed[]): void {
  const found = placed.flatMap(({ table, set }) => {
    const tree = treeOf(document, set);
    return (set.imported ? mismatchesOf(tree, set.imported) : []).map((one) => ({
      ...one,
      table,
      code: tree.codes[one.at],
    }));
  });
  for (const { table, code, stated, sum } of found.slice(0, MOST_MISMATCHES))
    pending.notes.push({
      file: pending.name,
      line: table.lines?.[table.codes.indexOf(code)],
      code,
      message: `Its weight${table.start === null ? "" : ` in ${table.start}`} is given as ${stated}, but its leaves add up to ${rounded(sum)}, which is used.`,
      ...(Math.abs(sum - stated) > stated / 100 && { warning: true }),
    });
  const chosen = pending.choices.groupWeights ?? "control";
  if (found.length === 0 && chosen === "control") return;
  const rules = Object.keys(GROUP_WEIGHTS) as GroupWeights[];
  const options = rules.map((rule) => ({ label: GROUP_WEIGHTS[rule], choose: { groupWeights: rule } }));
  pending.decide("Weights of groups", "groupWeights", options, "control");
  if (found.length === 0) return;
  const cause = `${countOf(found.length, "weight that is given for a group differs", "weights that are given for groups differ")} from the sum of the leaves.`;
  pending.propose(cause, rules.indexOf(ruleCalledFor(found)));
}

/** Whether a row that matches no node is the file's own total in every set. */
function isTotalRow(document: Document, placed: readonly Placed[], code: string): boolean {
  return (
    namesTotal(code) &&
    placed.every(({ table: { codes, weights }, set }) => {
      const { total } = summedOn(treeOf(document, set), set.imported ?? set.weights);
      return !(Math.abs(weights[codes.indexOf(code)] - total) > TOTAL_TOLERANCE * total);
    })
  );
}

/** Tells of what is left out of a file's main weights or baskets. One table may have become several sets. */
export function tellOfWeights(document: Document, pending: PendingFile, tables: readonly WeightTable[]): void {
  const placed = pending.sets.map(({ id }, i) => ({ table: tables[i] ?? tables[0], set: weightSetOf(document, id) }));
  const lists = [...new Set(tables.map(({ codes }) => codes))];
  const unknown = new Set(lists.flatMap((codes) => matchCodes(document, codes).unknown));
  const totals = new Set([...unknown].filter((code) => isTotalRow(document, placed, code)));
  for (const code of totals)
    pending.notes.push({ file: pending.name, code, message: "This row is skipped as a total of the others." });
  pending.count(
    "unmatched",
    [...unknown].filter((code) => !totals.has(code)),
    [
      "code is not in the classification, so its weight is left out",
      "codes are not in the classification, so their weights are left out",
    ],
  );
  const absent = (placed.length === tables.length ? placed : []).flatMap(({ table: { codes, weights }, set }) => {
    const positions = positionsOfCodes(treeWithParts(versionOf(document, set)), codes);
    if (!positions.includes(-1)) return [];
    return codes
      .filter((code, row) => positions[row] < 0 && weights[row] > 0 && !unknown.has(code))
      .map((code) => `${code} in ${set.name}`);
  });
  pending.count("unmatched", absent, [
    "weight is for a basket that its node is not in, and is left out",
    "weights are for baskets that their nodes are not in, and are left out",
  ]);
  tellOfGroups(document, pending, placed);
}

/** Those of the last set's leaves that have a weight in none of the file's sets. */
export function tellLeavesWithoutWeight(document: Document, pending: PendingFile): void {
  const sets = pending.sets.map(({ id }) => weightSetOf(document, id));
  const tree = treeOf(document, sets.at(-1));
  pending.count(
    "unmatched",
    leavesOf(tree, -1).filter((at) => !sets.some(({ weights }) => weights[tree.ids[at]] >= 0)),
    [
      "leaf has no weight, and so does not count in its parent",
      "leaves have no weight, and so do not count in their parents",
    ],
    (at) => nameOf(tree, at),
  );
}
