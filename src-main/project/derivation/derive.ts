import { listed } from "../../contract/listed";
import type { DerivedAccounts } from "../../contract/baskets";
import { type Problem, Refusal } from "../../contract/problem";
import { isLeaf, leavesOf, sequence } from "../../engine/hierarchy";
import { sumWeights } from "../../engine/sum-weights";
import { normalise } from "../../engine/weights/normalise";
import { sameWeight } from "../../engine/weights/retarget";
import { roundWeights } from "../../engine/weights/round";
import type { Document, WeightSet } from "../document";
import type { HistoryRecord } from "../history";
import { priceChangesOf } from "../indexes/price-changes";
import { checkOpen } from "../review/rules";
import { changesWeightsOf } from "../review/sign-off";
import { locksOf } from "../review/state";
import type { Project } from "../store";
import { byPosition, findPosition, positionsByCode, treeOf, versionOf } from "../tree";
import { leafNumbersById, summedWeights, withLeafWeights } from "../weight-sets";
import { mapAmounts, type Mapped, placeOfCode } from "./map-amounts";
import type { DerivationSteps } from "./state";

/** The leaves, by position, that the user has changed by hand since the set was derived. */
export function manualChanges(document: Document, history: readonly HistoryRecord[], set: WeightSet): number[] {
  const { derivation } = set;
  if (!derivation) return [];
  const tree = treeOf(document, set);
  const records = history.filter((record) => record.id > derivation.since && changesWeightsOf(record, set));
  const edited = [...derivation.kept, ...records.flatMap(({ subjects }) => subjects)].map((id) =>
    findPosition(tree, id),
  );
  const leaves = new Set([...new Set(edited)].flatMap((at) => (at < 0 ? [] : leavesOf(tree, at))));
  return [...leaves].filter(
    (at) => !sameWeight(set.weights[tree.ids[at]] ?? NaN, derivation.weights[tree.ids[at]] ?? NaN),
  );
}

function adjustedLeaves(document: Document, set: WeightSet, { adjustments }: DerivationSteps): number[][] {
  const tree = treeOf(document, set);
  const problems = (adjustments?.rows ?? []).flatMap(({ code }) => {
    const holder = tree.codes[placeOfCode(versionOf(document, set), code)];
    const message = holder
      ? `It has been merged into ${holder}. Give a factor for that leaf.`
      : "It is not in the classification, so nothing can be adjusted by it.";
    return holder === code ? [] : { file: adjustments!.file, code, message };
  });
  if (problems.length > 0) throw new Refusal(problems);
  return adjustments?.rows.map(({ code }) => leavesOf(tree, positionsByCode(tree).get(code)!)) ?? [];
}

function priceStep(
  document: Document,
  set: WeightSet,
  { years, updateTo, expenditure }: DerivationSteps,
  mapped: Mapped,
): { changes: Float64Array; notes: Problem[] } {
  if (updateTo === null) return { changes: new Float64Array(treeOf(document, set).size).fill(1), notes: [] };
  if (years[0] === "")
    throw new Refusal({
      file: expenditure.file,
      message: "It names no year, so its amounts cannot be price-updated. Say which year they are for.",
    });
  const { changes, ofParts, notes } = priceChangesOf(document, set, years, updateTo);
  // Money that came for the parts of a merged leaf is updated part by part. A lone amount may be for the whole leaf.
  for (const [at, parts] of mapped.ofParts) {
    const beyond = parts.reduce((sum, { part, amount }) => sum + amount * (ofParts[part] - changes[at] || 0), 0);
    if (parts.length > 1) changes[at] += beyond / mapped.amounts[at] || 0;
  }
  return { changes, notes };
}

/**
 * The weights, by position, in proportion to which a group's amount is shared among its leaves. They must be free of
 * adjustments, or those would be applied twice. A set that is derived again reuses the proportions of its first
 * derivation. A new set uses the previous basket's weights, with that basket's adjustments divided out.
 */
function proportionsOf(document: Document, set: WeightSet, again: boolean): Float64Array {
  const { derivation } = set;
  const tree = treeOf(document, set);
  const present = summedWeights(document, set);
  if (!derivation) return present.weights;
  const plain = present.weights.slice();
  derivation.adjusted.forEach((leaves, i) => {
    for (const id of leaves) plain[findPosition(tree, id)] /= derivation.adjustments!.rows[i].factor || 1;
  });
  if (!again) return plain;
  const first = byPosition(tree, derivation.proportions);
  const scale = derivation.proportions.reduce((sum, weight) => sum + (weight || 0), 0) / present.total;
  return plain.map((weight, at) => (tree.ids[at] < derivation.proportions.length ? first[at] : weight * scale));
}

export interface DerivingOptions {
  /** Whether the set is new, and has its weights and steps from the basket before. */
  isNew?: boolean;
  keepManual?: boolean;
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
  steps: DerivationSteps,
  { isNew = false, keepManual = false }: DerivingOptions = {},
): Derived {
  checkOpen(set);
  const tree = treeOf(document, set);
  const present = summedWeights(document, set).weights;
  const sum = (numbers: Float64Array): number => sumWeights(tree, numbers).total;
  const proportions = proportionsOf(document, set, !isNew);
  const mapped = mapAmounts(versionOf(document, set), proportions, steps);
  if (!(sum(mapped.amounts) > 0)) {
    const example = mapped.lost.length > 0 ? ` For ${mapped.lost[0].code}: ${mapped.lost[0].cause}` : "";
    throw new Refusal({ file: steps.expenditure.file, message: `None of its money reaches a leaf.${example}` });
  }
  const adjusted = adjustedLeaves(document, set, steps);
  const amounts = mapped.amounts.slice();
  adjusted.forEach((leaves, i) => leaves.forEach((at) => (amounts[at] *= steps.adjustments!.rows[i].factor)));
  const prices = priceStep(document, set, steps, mapped);
  const updated = amounts.map((amount, at) => amount * prices.changes[at]);

  const locks = locksOf(document, set);
  const kept = keepManual && !isNew ? manualChanges(document, history, set) : [];
  const fixed = locks.slice();
  for (const at of kept) fixed[at] = 1;
  // A manual change keeps its share where the total is changed.
  const growth = steps.total === set.derivation?.total ? 1 : (steps.total ?? sum(updated)) / sum(present);
  const mixed = updated.map((amount, at) => (locks[at] ? present[at] : fixed[at] ? present[at] * growth : amount));
  const scaled = steps.total === null ? mixed : normalise(tree, mixed, steps.total, fixed);
  const free = sequence(tree.size).find((at) => isLeaf(tree, at) && !fixed[at] && updated[at] > 0);
  const scale = free === undefined ? 1 : scaled[free] / updated[free];
  const weights = steps.decimals === null ? scaled : roundWeights(tree, scaled, steps.decimals, locks);

  const idsOf = (positions: number[]): Int32Array => Int32Array.from(positions, (at) => tree.ids[at]);
  const derivation = {
    ...steps,
    proportions: leafNumbersById(document, tree, proportions),
    flows: mapped.flows,
    lost: mapped.lost,
    excused: set.derivation?.excused ?? [],
    adjusted: adjusted.map(idsOf),
    priceChanges: leafNumbersById(document, tree, prices.changes),
    scale,
    weights: leafNumbersById(
      document,
      tree,
      weights.map((weight, at) => (fixed[at] ? updated[at] * scale : weight)),
    ),
    kept: idsOf(kept),
    since: history.at(-1)?.id ?? -1,
  };
  // Weights that are brought to a period's prices here must not be brought from their old reference again.
  const reference = set.reference && (steps.updateTo ?? set.reference);
  const blank = leavesOf(tree, -1)
    .filter((at) => Number.isNaN(weights[at]))
    .map((at) => tree.codes[at]);
  const codes = steps.adjustments?.rows.map(({ code }) => code) ?? [];
  const twice = [...new Set(codes.filter((code, row) => codes.indexOf(code) < row))];
  const locked = leavesOf(tree, -1)
    .filter((at) => locks[at])
    .map((at) => tree.codes[at]);
  return {
    document: withLeafWeights(document, { ...set, derivation, reference, imported: null }, weights),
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
      ...(reference === set.reference
        ? []
        : [{ message: `The weights are now at the prices of ${reference}, and no longer of ${set.reference}.` }]),
      ...(twice.length > 0
        ? [{ message: `These are adjusted more than once, and the factors are multiplied: ${listed(twice)}.` }]
        : []),
      ...(blank.length > 0
        ? [{ message: `No money reaches these leaves, so they have no weight: ${listed(blank)}.` }]
        : []),
      ...(locked.length > 0 ? [{ message: `These weights are locked, and stay as they are: ${listed(locked)}.` }] : []),
    ],
  };
}
