import { isMember } from "./basket-tree";
import { dividesByLink, type AggregationPlan } from "./plan";

/**
 * Each node's own series, before anything is imputed from the top down. A group's own series depends only on its
 * children's and on their weights, because a child that is imputed moves with the group. So an edit changes only the
 * rows on its way to the root, and aggregations share all the others.
 */
export interface Aggregation {
  plan: AggregationPlan;
  /** By position: a row for each node that is a computed group in any basket. On 1: since the link, or the period before. */
  means: (Float64Array | undefined)[];
  /** For each basket, by id: the imputed level of each leaf with no value at the link, or NaN if it never had one. */
  linkLevels: Map<number, number>[];
}

/** The row that holds the own values of a member of a basket. A given row is as it came. */
export function rowIn({ plan, means }: Aggregation, at: number, basket: number): Float64Array {
  return (plan.baskets[basket].given[at] ? plan.leaves.rows[at] : means[at])!;
}

/** What that row is divided by to be on 1. */
export function divisorOf({ plan, linkLevels }: Aggregation, at: number, basket: number): number {
  const span = plan.baskets[basket];
  if (!span.given[at]) return 1;
  if (!dividesByLink(plan, span)) return plan.leaves.scale;
  return plan.leaves.rows[at]![span.link] || (linkLevels[basket].get(plan.tree.ids[at]) ?? NaN);
}

/** A node's own value on 1, in a period of a basket. */
export function ownValue(aggregation: Aggregation, at: number, basket: number, t: number): number {
  if (!isMember(aggregation.plan.baskets[basket].tree, at)) return NaN;
  return rowIn(aggregation, at, basket)[t] / divisorOf(aggregation, at, basket);
}

/** The node itself if it has a value of its own, else the group that it takes one from, else -1. */
export function originOf(aggregation: Aggregation, at: number, basket: number, t: number): number {
  const { baskets, missing } = aggregation.plan;
  let origin = at;
  while (origin >= 0 && Number.isNaN(ownValue(aggregation, origin, basket, t)))
    origin = missing === "propagate" ? -1 : baskets[basket].tree.parent[origin];
  return origin;
}
