import { fromPower, toPower, updateFactor } from "../indexes/mean";
import { basketAt, type Plan } from "../indexes/plan";
import type { Elementary } from "./elementary";
import { quotesIn } from "./quotes";

/** Where the price table's codes and periods stand in a plan, or -1. */
export interface Placement {
  positions: Int32Array;
  periods: Int32Array;
}

/**
 * Fills `elementary.prices`, period by period: a blank price becomes its previous price times its leaf's index, which
 * is imputed from the parent where the leaf has none. The plan's leaves hold the indexes that do not come from prices.
 */
export function fillByOverallMean(elementary: Elementary, plan: Plan, placement: Placement): void {
  const { quotes, prices } = elementary;
  const { rows, scale } = plan.leaves;
  const weights = new Float64Array(plan.tree.size);
  const values = new Float64Array(plan.tree.size);
  for (let t = 0; t < plan.periodCount; t++) {
    const basket = plan.baskets[basketAt(plan.baskets, t)];
    if (basket?.first === t) weights.set(basket.weights);
    const period = placement.periods.indexOf(t);
    const priced = period < 0 ? [] : Array.from(placement.positions, (_, code) => elementary.index(code, period));
    rows.forEach((row, at) => (values[at] = row ? row[t] / scale : NaN));
    priced.forEach((index, code) => {
      if (index > 0 && rows[placement.positions[code]]) values[placement.positions[code]] = index;
    });
    stepOnePeriod(plan, weights, values);
    priced.forEach((index, code) => {
      const change = index || values[placement.positions[code]];
      for (const quote of quotesIn(quotes, code, period)) {
        const before = quotes.previous[quote];
        if (Number.isNaN(prices[quote]) && before >= 0) prices[quote] = prices[before] * change;
      }
    });
  }
}

/** Aggregates one period's values, imputes them from the top down, and price-updates the weights. */
function stepOnePeriod({ tree, order, leaves }: Plan, weights: Float64Array, values: Float64Array): void {
  const sums = new Float64Array(tree.size);
  const totals = new Float64Array(tree.size);
  for (let at = tree.size - 1; at >= 0; at--) {
    if (!leaves.rows[at]) values[at] = fromPower(sums[at] / totals[at], order);
    if (tree.parent[at] < 0 || !(values[at] > 0 && weights[at] > 0)) continue;
    sums[tree.parent[at]] += weights[at] * toPower(values[at], order);
    totals[tree.parent[at]] += weights[at];
  }
  for (let at = 0; at < tree.size; at++) {
    if (Number.isNaN(values[at]) && tree.parent[at] >= 0) values[at] = values[tree.parent[at]];
    if (values[at] > 0) weights[at] *= updateFactor(values[at], order);
  }
}
