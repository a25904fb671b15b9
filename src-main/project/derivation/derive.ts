import { listed } from "../../contract/listed";
import type { DerivedAccounts } from "../../contract/baskets";
import { type Problem, Refusal } from "../../contract/problem";
import { isLeaf, leavesOf, sequence } from "../../engine/hierarchy";
import { sumWeights } from "../../engine/sum-weights";
import { normalise } from "../../engine/weights/normalise";
import { sameWeight } from "../../engine/weights/retarget";
import { roundWeights } from "../../engine/weights/round";
import { type Document, idCount, type WeightSet } from "../document";
import type { HistoryRecord } from "../history";
import { priceChangesOf } from "../indexes/price-changes";
import { checkOpen } from "../review/rules";
import { changesWeightsOf } from "../review/sign-off";
import { locksOf } from "../review/state";
import type { Project } from "../store";
import { findPosition, type Tree, treeOf, versionOf } from "../tree";
import { summedWeights, withLeafWeights } from "../weight-sets";
import { mapAmounts, placeOfCode } from "./map-amounts";
import type { Steps } from "./state";

/** The leaves, by position, that the user has changed by hand since the set was derived. */
export function manualChanges(document: Document, history: readonly HistoryRecord[], set: WeightSet): number[] {
  const { derivation } = set;
  if (!derivation) return [];
  const tree = treeOf(document, set);
  const records = history.filter((record) => record.id > derivation.since && changesWeightsOf(record, set));
  const acted = [...derivation.kept, ...records.flatMap(({ subjects }) => subjects)].map((id) =>
    findPosition(tree, id),
  );
  const leaves = new Set([...new Set(acted)].flatMap((at) => (at < 0 ? [] : leavesOf(tree, at))));
  return [...leaves].filter(
    (at) => !sameWeight(set.weights[tree.ids[at]] ?? NaN, derivation.weights[tree.ids[at]] ?? NaN),
  );
}

function adjustedLeaves(document: Document, set: WeightSet, { adjustments }: Steps): number[][] {
  const places = adjustments?.rows.map(({ code }) => placeOfCode(versionOf(document, set), code)) ?? [];
  const unknown = adjustments?.rows.filter((_, i) => places[i] < 0) ?? [];
  const message = "It is not in the classification, so nothing can be adjusted by it.";
  if (unknown.length > 0) throw new Refusal(unknown.map(({ code }) => ({ file: adjustments!.file, code, message })));
  return places.map((at) => leavesOf(treeOf(document, set), at));
}

function priceStep(
  document: Document,
  set: WeightSet,
  { years, updateTo, expenditure }: Steps,
): ReturnType<typeof priceChangesOf> {
  if (updateTo === null) return { changes: new Float64Array(treeOf(document, set).size).fill(1), notes: [] };
  if (years[0] === "")
    throw new Refusal({
      file: expenditure.file,
      message: "It names no year, so its amounts cannot be price-updated. Say which year they are for.",
    });
  return priceChangesOf(document, set, years, updateTo);
}

function byId(document: Document, tree: Tree, numbers: Float64Array): Float64Array {
  const result = new Float64Array(idCount(document)).fill(NaN);
  for (const at of leavesOf(tree, -1)) result[tree.ids[at]] = numbers[at];
  return result;
}

export interface Derived {
  document: Document;
  accounts: DerivedAccounts;
  notes: Problem[];
}

/** Gives a set the weights that the steps lead to. Locked weights stand, and with `keepManual` so do manual changes. */
export function deriveWeights(
  { document, history }: Project,
  set: WeightSet,
  steps: Steps,
  keepManual: boolean,
): Derived {
  checkOpen(set);
  const tree = treeOf(document, set);
  const present = summedWeights(document, set).weights;
  const sum = (numbers: Float64Array): number => sumWeights(tree, numbers).total;
  const mapped = mapAmounts(versionOf(document, set), present, steps);
  if (!(sum(mapped.amounts) > 0)) {
    const example = mapped.lost.length > 0 ? ` For ${mapped.lost[0].code}: ${mapped.lost[0].cause}` : "";
    throw new Refusal({ file: steps.expenditure.file, message: `None of its money reaches a leaf.${example}` });
  }
  const adjusted = adjustedLeaves(document, set, steps);
  const amounts = mapped.amounts.slice();
  adjusted.forEach((leaves, i) => leaves.forEach((at) => (amounts[at] *= steps.adjustments!.rows[i].factor)));
  const prices = priceStep(document, set, steps);
  const updated = amounts.map((amount, at) => amount * prices.changes[at]);

  const locks = locksOf(document, set);
  const kept = keepManual ? manualChanges(document, history, set) : [];
  const standing = locks.slice();
  for (const at of kept) standing[at] = 1;
  const mixed = updated.map((amount, at) => (standing[at] ? present[at] : amount));
  const scaled = steps.total === null ? mixed : normalise(tree, mixed, steps.total, standing);
  const free = sequence(tree.size).find((at) => isLeaf(tree, at) && !standing[at] && updated[at] > 0);
  const scale = free === undefined ? 1 : scaled[free] / updated[free];
  const weights = steps.decimals === null ? scaled : roundWeights(tree, scaled, steps.decimals, locks);

  const idsOf = (positions: number[]): Int32Array => Int32Array.from(positions, (at) => tree.ids[at]);
  const derivation = {
    ...steps,
    flows: mapped.flows,
    lost: mapped.lost,
    excused: set.derivation?.excused ?? [],
    adjusted: adjusted.map(idsOf),
    priceChanges: byId(document, tree, prices.changes),
    scale,
    weights: byId(
      document,
      tree,
      weights.map((weight, at) => (standing[at] ? updated[at] * scale : weight)),
    ),
    kept: idsOf(kept),
    since: history.at(-1)?.id ?? -1,
  };
  const blank = leavesOf(tree, -1)
    .filter((at) => Number.isNaN(weights[at]))
    .map((at) => tree.codes[at]);
  const locked = leavesOf(tree, -1)
    .filter((at) => locks[at])
    .map((at) => tree.codes[at]);
  return {
    document: withLeafWeights(document, { ...set, derivation, imported: null }, weights),
    accounts: {
      spent: mapped.total,
      mapped: sum(mapped.amounts),
      adjusted: sum(amounts),
      updated: sum(updated),
      total: sum(weights),
    },
    notes: [
      ...mapped.notes,
      ...prices.notes,
      ...(blank.length > 0
        ? [{ message: `No money reaches these leaves, so they have no weight: ${listed(blank)}.` }]
        : []),
      ...(locked.length > 0 ? [{ message: `These weights are locked, and stay as they are: ${listed(locked)}.` }] : []),
    ],
  };
}
