import { type Aggregation, divisorOf, originOf, ownValue } from "./aggregation";
import { GroupMean } from "./group-mean";
import { dividesByLink, type AggregationPlan } from "./plan";
import { type Reuse, reuseOf } from "./reuse";
import { rowSupply } from "./rows";

/**
 * Aggregates the leaves, each basket up its own tree. Given an earlier aggregation that `closestTo` has chosen, it computes
 * only the groups above what differs, with the same result.
 */
export function aggregate(plan: AggregationPlan, earlier?: Aggregation): Aggregation {
  const reuse = earlier && reuseOf(plan, earlier);
  const aggregation: Aggregation = {
    plan,
    means: reuse?.means ?? plan.leaves.rows.map(() => undefined),
    linkLevels: reuse?.linkLevels ?? [],
  };
  const { means } = aggregation;
  const mean = new GroupMean(aggregation);
  const newRow = rowSupply(plan.periodCount);
  const copied = new Uint8Array(plan.tree.size);
  for (let basket = aggregation.linkLevels.length; basket < plan.baskets.length; basket++) {
    aggregation.linkLevels.push(imputedLinkLevels(aggregation, basket, reuse));
    const stale = reuse?.staleIn(basket, aggregation.linkLevels[basket]);
    const { tree, given } = plan.baskets[basket];
    for (let place = tree.members.length - 1; place >= 0; place--) {
      const at = tree.members[place];
      if ((stale && !stale[at]) || given[at]) continue;
      // A row that outlives its aggregation must not hold a block of others in memory.
      if (!copied[at]) means[at] = stale ? (means[at]?.slice() ?? new Float64Array(plan.periodCount)) : newRow();
      copied[at] = 1;
      mean.write(at, basket);
    }
  }
  return aggregation;
}

/** A leaf with no value at a link carries its level at the link before forward, as it was imputed. */
function imputedLinkLevels(aggregation: Aggregation, basket: number, reuse?: Reuse): Map<number, number> {
  const { plan } = aggregation;
  const { leaves, baskets } = plan;
  const { link, given } = baskets[basket];
  const linkLevels = new Map<number, number>();
  if (!dividesByLink(plan, baskets[basket])) return linkLevels;
  for (const at of reuse?.possibleGaps(basket) ?? leaves.rows.keys()) {
    if (!given[at] || leaves.rows[at]![link] > 0) continue;
    const hadValue = baskets[basket - 1]?.given[at] && leaves.rows[at]!.subarray(0, link).some((value) => value > 0);
    const origin = hadValue ? originOf(aggregation, at, basket - 1, link) : -1;
    const level =
      origin < 0 ? NaN : divisorOf(aggregation, at, basket - 1) * ownValue(aggregation, origin, basket - 1, link);
    linkLevels.set(plan.tree.ids[at], level);
  }
  return linkLevels;
}
