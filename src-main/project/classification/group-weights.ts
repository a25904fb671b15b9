// The rules for the weights that a file states for groups, which a set keeps in `imported`.
import type { GroupWeights } from "../../contract/import-choices";
import { controlTolerances } from "../../engine/control-totals";
import { isLeaf } from "../../engine/hierarchy";
import { sumWeights } from "../../engine/sum-weights";
import { remaindersOf, scaledToGroups } from "../../engine/weights/group-weights";
import { rememberWeakly } from "../../engine/remember";
import { type Document, idCount, type WeightSet } from "../document";
import { byPosition, type Tree, treeOf } from "../tree";
import { padded } from "./nodes";
import { withRemainders } from "./remainders";

export interface Mismatch {
  at: number;
  stated: number;
  sum: number;
}

/** The groups whose stated weight differs from their leaves' sum by more than rounding, in tree order. */
export const mismatchesOf = rememberWeakly((tree: Tree, imported: Float64Array): Mismatch[] => {
  const given = byPosition(tree, imported);
  const tolerances = controlTolerances(tree, given);
  if (tolerances.length === 0) return [];
  const { weights } = sumWeights(tree, given);
  return tolerances
    .filter(({ at, tolerance }) => Math.abs((weights[at] || 0) - given[at]) > tolerance)
    .reverse()
    .map(({ at }) => ({ at, stated: given[at], sum: weights[at] || 0 }));
});

/** A set's mismatches, unless it is signed off or a leaf's weight has been edited since the import. */
export function unsettledMismatches(document: Document, set: WeightSet): Mismatch[] {
  const { imported, weights, signOff } = set;
  const tree = treeOf(document, set);
  const mismatches = imported && !signOff ? mismatchesOf(tree, imported) : [];
  const unedited = (id: number, at: number): boolean =>
    !isLeaf(tree, at) || (weights[id] || 0) === (imported![id] || 0);
  return mismatches.length > 0 && tree.ids.every(unedited) ? mismatches : [];
}

/** `remainder` where children always add up to less than their group, as "of which" rows do, unless they look like shares. */
export function ruleCalledFor(mismatches: readonly Mismatch[]): Exclude<GroupWeights, "control"> {
  const sums = mismatches.map(({ sum }) => Math.round(sum * 100) / 100);
  const areShares = sums.some((sum) => sum === 1 || sum === 100) && new Set(sums).size < sums.length;
  return !areShares && mismatches.every(({ stated, sum }) => sum < stated) ? "remainder" : "scale";
}

/** Applies a rule to a set. The caller stores the set, in the returned document, which has any new version that it needs. */
export function underGroupRule(
  document: Document,
  set: WeightSet,
  rule: GroupWeights,
): { document: Document; set: WeightSet } {
  if (rule === "control" || !set.imported) return { document, set };
  const tree = treeOf(document, set);
  const stated = byPosition(tree, set.imported);
  if (rule === "remainder") {
    const remainders = remaindersOf(tree, stated);
    return remainders.size > 0 ? withRemainders(document, set, remainders) : { document, set };
  }
  const scaled = scaledToGroups(tree, stated);
  const [weights, imported] = [set.weights, set.imported].map((own) => padded(own, idCount(document)));
  tree.ids.forEach((id, at) => {
    if (isLeaf(tree, at)) weights[id] = imported[id] = scaled[at];
    else if (stated[at] >= 0) imported[id] = scaled[at];
  });
  return { document, set: { ...set, weights, imported } };
}
