import { type Aggregation, divisorOf, originOf, ownValue } from "./aggregation";
import { GroupMean } from "./group-mean";
import { dividesByLink, type AggregationPlan } from "./plan";
import { type Reuse, reuseOf } from "./reuse";
import { rowSupply } from "./rows";

/** Baskets take turns on a slice of the tree this large, so that its rows are fetched from memory once for them all. */
const NODES_IN_SLICE = 128;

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
  const { means, linkLevels } = aggregation;
  const mean = new GroupMean(aggregation);
  const newRow = rowSupply(plan.periodCount);
  const copied = new Uint8Array(plan.tree.size);
  const slices = Math.ceil(plan.tree.size / NODES_IN_SLICE);
  const staleByBasket: (Uint8Array | undefined)[] = [];

  function writeSlice(basket: number, slice: number): void {
    const { tree, given } = plan.baskets[basket];
    const { members } = tree;
    const stale = staleByBasket[basket];
    const top = Math.floor((members.length * slice) / slices);
    for (let place = Math.floor((members.length * (slice + 1)) / slices) - 1; place >= top; place--) {
      const at = members[place];
      if ((stale && !stale[at]) || given[at]) continue;
      // A row that outlives its aggregation must not hold a block of others in memory.
      if (!copied[at]) means[at] = stale ? (means[at]?.slice() ?? new Float64Array(plan.periodCount)) : newRow();
      copied[at] = 1;
      mean.write(at, basket);
    }
  }

  for (const baskets of independentRuns(plan, linkLevels.length)) {
    for (const basket of baskets) {
      linkLevels.push(imputedLinkLevels(aggregation, basket, reuse));
      staleByBasket[basket] = reuse?.staleIn(basket, linkLevels[basket]);
    }
    for (let slice = slices - 1; slice >= 0; slice--) for (const basket of baskets) writeSlice(basket, slice);
  }
  return aggregation;
}

/** The baskets from one on, in runs within which none needs the result of the one before. */
function independentRuns(plan: AggregationPlan, from: number): number[][] {
  const runs: number[][] = [];
  for (let basket = from; basket < plan.baskets.length; basket++) {
    if (basket === from || dividesByLink(plan, plan.baskets[basket])) runs.push([]);
    runs.at(-1)!.push(basket);
  }
  return runs;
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
