import { fromPower, toPower, updateFactor } from "./mean";
import type { Stage } from "./plan";

/**
 * Aggregates one period's changes, imputes them from the top down, and price-updates the weights. `values` comes with the
 * given nodes' changes on 1, and `onImputed` is told of each node that takes its parent's.
 */
export function stepOnePeriod(
  { tree: { members, parent }, given }: Stage,
  order: number,
  weights: Float64Array,
  values: Float64Array,
  onImputed?: (at: number) => void,
): void {
  const sums = new Float64Array(values.length);
  const totals = new Float64Array(values.length);
  for (let place = members.length - 1; place >= 0; place--) {
    const at = members[place];
    if (!given[at]) values[at] = fromPower(sums[at] / totals[at], order);
    if (parent[at] < 0 || !(values[at] > 0 && weights[at] > 0)) continue;
    sums[parent[at]] += weights[at] * toPower(values[at], order);
    totals[parent[at]] += weights[at];
  }
  for (const at of members) {
    if (Number.isNaN(values[at]) && values[parent[at]] > 0) {
      values[at] = values[parent[at]];
      onImputed?.(at);
    }
    if (values[at] > 0) weights[at] *= updateFactor(values[at], order);
  }
}
