import type { AggregationPlan } from "../indexes/plan";
import { stepOnePeriod } from "../indexes/step-period";
import type { Elementary } from "./elementary";
import { previousPrice, quotesIn } from "./quotes";

/** Where the price table's codes and periods stand in a plan. */
export interface PricedLeaves {
  /** The places in the table's list of the codes that a given node takes its data from, in a basket. */
  codesOf(at: number, basket: number): number[];
  /** Each of the table's periods in the plan, or -1. */
  periods: Int32Array;
}

/**
 * Fills `elementary.prices`, period by period: a blank price becomes its previous price times its leaf's index, which
 * is imputed from the parent where the leaf has none. The plan's leaves hold the indexes that do not come from prices.
 */
export function fillByOverallMean(elementary: Elementary, plan: AggregationPlan, priced: PricedLeaves): void {
  const { quotes, prices } = elementary;
  const { rows, scale } = plan.leaves;
  const values = new Float64Array(plan.tree.size);
  plan.baskets.forEach((basket, i) => {
    const weights = basket.weights.slice();
    const given = basket.tree.members.filter((at) => basket.given[at] === 1);
    const codes = Array.from(given, (at) => priced.codesOf(at, i));
    for (let t = i === 0 ? 0 : basket.first; t < basket.end; t++) {
      const period = priced.periods.indexOf(t);
      const indexes = quotes.table.codes.map((_, code) => (period < 0 ? NaN : elementary.index(code, period)));
      given.forEach(
        (at, leaf) => (values[at] = codes[leaf].map((code) => indexes[code]).find(Boolean) ?? rows[at]![t] / scale),
      );
      // Before the first basket there are no weights, and a leaf has only its own index.
      if (t >= basket.first) stepOnePeriod(basket, plan.order, weights, values);
      given.forEach((at, leaf) => codes[leaf].forEach((code) => (indexes[code] ||= values[at])));
      if (period < 0) continue;
      indexes.forEach((change, code) => {
        for (const quote of quotesIn(quotes, code, period))
          if (Number.isNaN(prices[quote])) prices[quote] = previousPrice(quotes, prices, quote) * change;
      });
    }
  });
}
