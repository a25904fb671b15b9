import { dividesByLink, type Plan } from "./plan";

/**
 * Each node's own series, before anything is imputed from the top down. A group's own series depends only on its
 * children's and on their weights, because a child that is imputed moves with the group. So an edit changes only the
 * rows on its way to the root, and aggregations share all the others.
 */
export interface Aggregation {
  plan: Plan;
  /** By position. A given row is as it came. A group's is on 1: since the link, or since the period before. */
  own: Float64Array[];
  /** For each basket, by id: the imputed level of each leaf with no value at the link, or NaN if it never had one. */
  standIns: Map<number, number>[];
}

/** What a node's own row is divided by in a basket to be on 1. */
export function divisorOf({ plan, own, standIns }: Aggregation, at: number, basket: number): number {
  if (!plan.leaves.rows[at]) return 1;
  if (!dividesByLink(plan, plan.baskets[basket])) return plan.leaves.scale;
  return own[at][plan.baskets[basket].link] || (standIns[basket].get(plan.tree.ids[at]) ?? NaN);
}

/** A node's own value on 1, in a period of a basket. */
export function ownValue(aggregation: Aggregation, at: number, basket: number, t: number): number {
  return aggregation.own[at][t] / divisorOf(aggregation, at, basket);
}

/** The node itself if it has a value of its own, else the group that it takes one from, else -1. */
export function originOf(aggregation: Aggregation, at: number, basket: number, t: number): number {
  const { tree, missing } = aggregation.plan;
  let origin = at;
  while (origin >= 0 && Number.isNaN(ownValue(aggregation, origin, basket, t)))
    origin = missing === "parent" ? tree.parent[origin] : -1;
  return origin;
}
