// Weights that are valued at the prices of another period, or of a year, than their basket's link.
import { Refusal } from "../../contract/problem";
import { periodsIn } from "../../engine/indexes/calendar";
import type { FixedBaseLeaves, AggregationPlan } from "../../engine/indexes/plan";
import { meanOver } from "../../engine/indexes/price-index";
import type { Series } from "../../engine/indexes/series";
import { shiftedPeriod } from "../../engine/periods";
import { remember } from "../../engine/remember";
import type { WeightSet } from "../document";
import type { ScheduledBasket } from "./schedule";

const MOST_ROUNDS = 30;
const SETTLED = 1e-12;

/** Where the data are changes, the period before them is their first link, and is -1 here. */
export function referencePeriodsOf({ name, reference }: WeightSet, periods: string[], areChanges: boolean): number[] {
  if (areChanges && reference !== null && reference === shiftedPeriod(periods[0], -1)) return [-1];
  const found = reference === null ? [] : periodsIn(periods, reference);
  if (reference === null || found.length > 0) return found;
  throw new Refusal(
    `The weights ${name} are valued at the prices of ${reference}, but the data run from ${periods[0]} to ${periods.at(-1)}. Import indexes for ${reference}, or change the weights' reference.`,
  );
}

/**
 * For one set of weights: 100 × X(t) / X(ref), over the periods of the reference in which a leaf has a value. One with
 * none has no level. It is left blank, or where changes are imputed it moves by its own values from its parent's level.
 */
export const onReference = remember(
  (leaves: FixedBaseLeaves, periodList: string, byChange: boolean): FixedBaseLeaves => {
    const reference = JSON.parse(periodList) as number[];
    const rows = leaves.rows.map((row) => {
      if (!row) return row;
      const base = meanOver(
        row,
        reference.filter((t) => row[t] > 0),
      );
      if (Number.isNaN(base) && byChange) return row.with(0, NaN);
      return row.map((value) => value * (leaves.scale / base));
    });
    return { ...leaves, rows };
  },
  2,
);

/** Multiplies the weight of each given node by X(L) / X(ref). One with no such ratio takes the mean of the others'. */
function updated(basket: ScheduledBasket, ratioOf: (at: number) => number): Float64Array {
  const { tree, given, stated } = basket;
  const { members, parent } = tree;
  const factors = new Float64Array(stated.length);
  const inside = new Uint8Array(stated.length);
  let [before, after] = [0, 0];
  for (const at of members) {
    inside[at] = inside[parent[at]] | given[parent[at]];
    if (inside[at] || !given[at] || !(stated[at] > 0)) continue;
    factors[at] = ratioOf(at) || 0;
    if (factors[at] > 0) before += stated[at];
    after += stated[at] * factors[at];
  }
  const weights = stated.slice();
  for (const at of members) {
    factors[at] = inside[at] ? factors[parent[at]] : factors[at] || after / before || 1;
    weights[at] = inside[at] || given[at] ? stated[at] * factors[at] : 0;
  }
  for (const at of members.toReversed()) if (parent[at] >= 0 && !inside[at]) weights[parent[at]] += weights[at] || 0;
  return weights;
}

/**
 * Each weight as w × X(L) / X(ref). X is the leaf's own series where it has all those values, and otherwise its chained
 * index. That may be imputed, and so depend on these weights, so it is repeated until they settle.
 */
export function atLinkPrices(
  plan: Omit<AggregationPlan, "baskets"> & { baskets: ScheduledBasket[] },
  periods: string[],
  seriesOf: (plan: AggregationPlan) => Series,
): ScheduledBasket[] {
  const { leaves } = plan;
  const isLevel = leaves.kind === "fixed-base" && !leaves.sinceLink;
  const levels = new Float64Array(periods.length);
  let { baskets } = plan;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    let series: Series | undefined;
    const last = baskets;
    baskets = last.map((basket) => {
      const reference = referencePeriodsOf(basket.set, periods, !isLevel);
      if (reference.length === 0) return basket;
      const weights = updated(basket, (at) => {
        const row = leaves.rows[at]!;
        const observed = isLevel ? (row[basket.link] ?? leaves.scale) / meanOver(row, reference) : NaN;
        if (observed > 0) return observed;
        (series ??= seriesOf({ ...plan, baskets: last })).levels(at, levels);
        return (levels[basket.link] ?? 100) / (reference[0] < 0 ? 100 : meanOver(levels, reference));
      });
      return { ...basket, weights };
    });
    const moves = ({ weights }: ScheduledBasket, i: number): boolean =>
      weights.some((weight, at) => Math.abs(weight - last[i].weights[at]) > SETTLED * weight);
    if (!series || !baskets.some(moves)) return baskets;
  }
  throw new Refusal(
    "The weights do not settle at the link's prices, because too much is imputed in their reference period.",
  );
}
