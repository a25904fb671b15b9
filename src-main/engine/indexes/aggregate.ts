import { type Aggregation, divisorOf, originOf, ownValue } from "./aggregation";
import { GroupMean } from "./group-mean";
import { dividesByLink, type Plan } from "./plan";
import { type Inheritance, inherit } from "./reuse";
import { emptyRows } from "./rows";

/**
 * Aggregates the leaves up the tree, basket by basket. Given an earlier aggregation that `canReuse` accepts, it computes
 * only the groups above what differs, with the same result.
 */
export function aggregate(plan: Plan, earlier?: Aggregation): Aggregation {
  const inherited = earlier && inherit(plan, earlier);
  const aggregation: Aggregation = {
    plan,
    own: inherited?.own ?? unwrittenRows(plan),
    standIns: inherited?.standIns ?? [],
  };
  const { own } = aggregation;
  const given = plan.leaves.rows;
  const mean = new GroupMean(aggregation);
  const copied = new Uint8Array(plan.tree.size);
  for (let basket = aggregation.standIns.length; basket < plan.baskets.length; basket++) {
    aggregation.standIns.push(standInsOf(aggregation, basket, inherited));
    const stale = inherited?.staleIn(basket, aggregation.standIns[basket]);
    for (let at = plan.tree.size - 1; at >= 0; at--) {
      if ((stale && !stale[at]) || given[at]) continue;
      if (stale && !copied[at]) own[at] = own[at].slice();
      copied[at] = 1;
      mean.write(at, basket);
    }
  }
  return aggregation;
}

function unwrittenRows({ tree, leaves, periodCount }: Plan): Float64Array[] {
  const spare = emptyRows(tree.size - tree.leaves, periodCount);
  return leaves.rows.map((row) => row ?? spare.pop()!);
}

/** A leaf with no value at a link carries its level at the link before forward, as it was imputed. */
function standInsOf(aggregation: Aggregation, basket: number, inherited?: Inheritance): Map<number, number> {
  const { plan } = aggregation;
  const { link } = plan.baskets[basket];
  const standIns = new Map<number, number>();
  if (!dividesByLink(plan, plan.baskets[basket])) return standIns;
  for (const at of inherited?.possibleGaps(basket) ?? plan.leaves.rows.keys()) {
    const row = plan.leaves.rows[at];
    if (!row || row[link] > 0) continue;
    const hadValue = basket > 0 && row.subarray(0, link).some((value) => value > 0);
    const origin = hadValue ? originOf(aggregation, at, basket - 1, link) : -1;
    const level =
      origin < 0 ? NaN : divisorOf(aggregation, at, basket - 1) * ownValue(aggregation, origin, basket - 1, link);
    standIns.set(plan.tree.ids[at], level);
  }
  return standIns;
}
