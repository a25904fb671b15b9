import type { FixedBaseLeaves, AggregationPlan } from "./plan";
import { stepOnePeriod } from "./step-period";

export interface ImputedByChange {
  leaves: FixedBaseLeaves;
  /** By position, then by period: 1 where a node took its parent's change. */
  imputed: Map<number, Uint8Array>;
}

/**
 * Fills the gaps in fixed-base leaves, period by period: a gap is the leaf's previous level times its parent's change,
 * so a leaf returns to its true level when it is observed again. One that has never had a level moves with its parent
 * until its first value, and its values are scaled to run on from there.
 */
export function imputeByChange(
  { tree, baskets, order, periodCount }: AggregationPlan,
  leaves: FixedBaseLeaves,
): ImputedByChange {
  const { scale, sinceLink } = leaves;
  const rows = leaves.rows.slice();
  const imputed = new Map<number, Uint8Array>();
  const levels = new Float64Array(tree.size);
  /** What a leaf's values are multiplied by. NaN until it has had one. */
  const factors = new Float64Array(tree.size);
  const changes = new Float64Array(tree.size);

  function write(at: number, t: number, level: number): void {
    if (rows[at]![t] === level) return;
    if (rows[at] === leaves.rows[at]) rows[at] = rows[at]!.slice();
    rows[at]![t] = level;
  }

  function start(at: number, link: number, runsOn: boolean): void {
    if (sinceLink || link < 0) {
      levels[at] = scale;
      factors[at] = sinceLink || leaves.rows[at]![0] > 0 ? 1 : NaN;
    } else if (!runsOn) {
      const value = leaves.rows[at]![link];
      factors[at] = value > 0 ? 1 : NaN;
      write(at, link, (levels[at] = value || scale));
    }
  }

  baskets.forEach((basket, i) => {
    const given = basket.tree.members.filter((at) => basket.given[at] === 1);
    const weights = basket.weights.slice();
    for (const at of given) start(at, basket.link, baskets[i - 1]?.given[at] === 1);
    for (let t = basket.first; t < basket.end; t++) {
      for (const at of given) changes[at] = (leaves.rows[at]![t] * factors[at]) / levels[at];
      stepOnePeriod(basket, order, weights, changes, (at) => {
        (imputed.get(at) ?? imputed.set(at, new Uint8Array(periodCount)).get(at)!)[t] = 1;
      });
      for (const at of given) {
        const value = leaves.rows[at]![t];
        if (changes[at] > 0) write(at, t, (levels[at] = value * factors[at] || levels[at] * changes[at]));
        if (value > 0 && Number.isNaN(factors[at])) {
          factors[at] = levels[at] / value;
          write(at, t, levels[at]);
        }
      }
    }
  });
  return { leaves: { ...leaves, rows }, imputed };
}
