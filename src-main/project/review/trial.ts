import { Refusal } from "../../contract/problem";
import { isLeaf } from "../../engine/hierarchy";
import { combined } from "../../engine/indexes/price-index";
import { remember } from "../../engine/remember";
import type { Document, WeightSet } from "../document";
import { type Calculation, calculationOf, calculationOrRefusal } from "../indexes/calculation";
import type { ScheduledBasket } from "../indexes/schedule";
import { findPosition, type Tree, treeOfVersion, versionOf } from "../tree";
import { withNewVersion } from "../versions";
import { withWeightSet } from "../weight-sets";
import type { Counterpart, RestatedWeights } from "./counterpart";
import { reviewOf } from "./state";

/** Where a set's weights are tried out on the index. */
export interface WeightTrial {
  periods: string[];
  /** The basket whose periods the weights are tried in: the set itself, or another if the set governs no period. */
  basket: ScheduledBasket;
  /** The position, in the tree under review, of the node whose index is measured, and the period. */
  target: number;
  t: number;
  /** The periods that the old weights are price-updated between. -1 is the base of the index data. */
  from: number;
  to: number;
  /** The index with these weights, by id, and the tree under review, in that basket's place. */
  with(weights: Float64Array, reference?: string | null, partWeights?: Float64Array): Calculation | null;
  /** The counterpart's weights, price-updated from `from` to `to`. */
  updated(): RestatedWeights | null;
  /** The target's index in a calculation from `with`, by default in the period `t`. */
  level(calculation: Calculation | null, t?: number): number;
}

/** Gives the reason where no index can be computed. */
export function trialOf(
  document: Document,
  set: WeightSet,
  counterpart: Counterpart | null,
  chosen: { index?: number; period?: string },
): WeightTrial | string {
  const calculation = calculationOrRefusal(document);
  if (calculation instanceof Refusal) return calculation.problems[0].message;
  const { periods, baskets } = calculation;
  const version = counterpart?.version ?? versionOf(document, set);
  const tree = treeOfVersion(version);
  if (tree.size === 0) return "The classification is empty.";
  const placeOf = (id: unknown): ScheduledBasket | undefined => baskets.find((basket) => basket.set.id === id);
  const old = placeOf(counterpart?.against);
  const copied = set.basket ? undefined : placeOf(reviewOf(document, set).copiedFrom);
  const basket = placeOf(set.id) ?? copied ?? (set.basket ? undefined : old) ?? baskets.at(-1)!;
  const target = Math.max(0, findPosition(tree, chosen.index ?? -1));
  const levelIn = (one: Calculation | null, period: number): number => {
    const at = one ? findPosition(one.tree, tree.ids[target]) : -1;
    return at < 0 ? NaN : one!.level(at, period);
  };
  let t = periods.indexOf(chosen.period ?? "");
  if (t < basket.first) {
    t = basket.end - 1;
    while (t > basket.first && Number.isNaN(levelIn(calculation, t))) t--;
  }
  const tried = withNewVersion(document, version);
  const [from, to] = old && old !== basket && basket.link >= 0 ? [old.link, basket.link] : [basket.link, t];
  const tryOut: WeightTrial["with"] = (weights, reference = set.reference, partWeights = set.partWeights) =>
    calculationOf(
      withWeightSet(tried.document, { ...basket.set, weights, reference, partWeights, version: tried.version }),
    );
  function updated(): RestatedWeights | null {
    const index = counterpart && tryOut(counterpart.weights, undefined, counterpart.partWeights);
    if (!index) return null;
    // An earlier basket is updated on its own leaves, since those that they were merged or split into have no index then.
    if (old && old.first < basket.first)
      return counterpart.restate(updatedForComparison(index, treeOfVersion(old.version), old.set.weights, from, to));
    return { ...counterpart, weights: updatedForComparison(index, tree, counterpart.weights, from, to) };
  }
  return {
    periods,
    basket,
    target,
    t,
    from,
    to,
    with: tryOut,
    updated,
    level: (one, period = t) => levelIn(one, period),
  };
}

/**
 * w × X(to) / X(from) by id, scaled back to the total that the weights had, so that the two can be read side by side. A
 * leaf with no index keeps its weight.
 */
const updatedForComparison = remember(
  ({ tree, periods, sides }: Calculation, own: Tree, weights: Float64Array, from: number, to: number): Float64Array => {
    const levels = combined(sides, "levels");
    const row = new Float64Array(periods.length);
    const changes = new Float64Array(weights.length);
    let [before, after] = [0, 0];
    for (let at = 0; at < tree.size; at++) {
      const node = tree.ids[at];
      if (!isLeaf(own, own.positions[node] ?? -1) || !(weights[node] > 0)) continue;
      levels(at, row);
      changes[node] = row[to] / (from < 0 ? 100 : row[from]) || 0;
      if (changes[node] > 0) before += weights[node];
      after += weights[node] * changes[node];
    }
    return weights.map((weight, node) => (changes[node] > 0 ? (weight * changes[node] * before) / after : weight));
  },
);
