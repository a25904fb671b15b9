import { type Aggregation, divisorOf, originOf, ownValue } from "./aggregation";
import { GroupMean } from "./group-mean";
import { dividesByLink, type AggregationPlan } from "./plan";
import { type Inheritance, inherit } from "./reuse";
import { rowSupply } from "./rows";

/**
 * Aggregates the leaves, each basket up its own tree. Given an earlier aggregation that `canReuse` accepts, it computes
 * only the groups above what differs, with the same result.
 */
export function aggregate(plan: AggregationPlan, earlier?: Aggregation): Aggregation {
  const inherited = earlier && inherit(plan, earlier);
  const aggregation: Aggregation = {
    plan,
    means: inherited?.means ?? plan.leaves.rows.map(() => undefined),
    standIns: inherited?.standIns ?? [],
  };
  const { means } = aggregation;
  const mean = new GroupMean(aggregation);
  const newRow = rowSupply(plan.periodCount);
  const copied = new Uint8Array(plan.tree.size);
  for (let basket = aggregation.standIns.length; basket < plan.baskets.length; basket++) {
    aggregation.standIns.push(standInsOf(aggregation, basket, inherited));
    const stale = inherited?.staleIn(basket, aggregation.standIns[basket]);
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
function standInsOf(aggregation: Aggregation, basket: number, inherited?: Inheritance): Map<number, number> {
  const { plan } = aggregation;
  const { leaves, baskets } = plan;
  const { link, given } = baskets[basket];
  const standIns = new Map<number, number>();
  if (!dividesByLink(plan, baskets[basket])) return standIns;
  for (const at of inherited?.possibleGaps(basket) ?? leaves.rows.keys()) {
    if (!given[at] || leaves.rows[at]![link] > 0) continue;
    const hadValue = baskets[basket - 1]?.given[at] && leaves.rows[at]!.subarray(0, link).some((value) => value > 0);
    const origin = hadValue ? originOf(aggregation, at, basket - 1, link) : -1;
    const level =
      origin < 0 ? NaN : divisorOf(aggregation, at, basket - 1) * ownValue(aggregation, origin, basket - 1, link);
    standIns.set(plan.tree.ids[at], level);
  }
  return standIns;
}
