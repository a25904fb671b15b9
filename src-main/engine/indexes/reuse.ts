import type { Aggregation } from "./aggregation";
import { type Basket, dividesByLink, positionsIn, type AggregationPlan } from "./plan";

/** What a new aggregation takes over from an earlier one. */
export interface Reuse {
  means: Aggregation["means"];
  /** The imputed link levels of the first baskets, in which nothing at all differs. */
  linkLevels: Map<number, number>[];
  /** The positions of all the leaves that may lack a value at a basket's link. */
  possibleGaps(basket: number): number[];
  /** By position: 1 where a row must be computed again for a basket. */
  staleIn(basket: number, linkLevels: Map<number, number>): Uint8Array;
}

const SAMPLED_NODES = 200;
const ROUNDING = 1e-14;

/** A group's series depends on its children's shares alone, so scaling a whole branch leaves the rows inside it valid. */
function shareOf({ weights, tree: { parent } }: Basket, at: number): number {
  return parent[at] < 0 ? 1 : weights[at] / weights[parent[at]] || 0;
}

const differ = (share: number, other: number): boolean => Math.abs(share - other) > ROUNDING * share;

/** What two aggregations must have in common for one to take rows from the other. */
function outlineOf(plan: AggregationPlan): string {
  return JSON.stringify([
    [plan.periodCount, plan.order, plan.missing, plan.leaves.kind, plan.leaves.scale],
    plan.baskets.map((basket) => [basket.first, basket.end, basket.link, dividesByLink(plan, basket)]),
  ]);
}

/** The reusable aggregation that differs least, judged on a sample of the nodes. None if most rows differ in all. */
export function closestTo(plan: AggregationPlan, candidates: readonly Aggregation[]): Aggregation | undefined {
  const { size, ids } = plan.tree;
  const step = Math.ceil(size / SAMPLED_NODES);
  const outline = outlineOf(plan);
  let closest: Aggregation | undefined;
  let least = size / step / 2;
  for (const candidate of candidates.filter((other) => outlineOf(other.plan) === outline)) {
    const { tree, leaves, baskets } = candidate.plan;
    const reweighted = [...baskets.keys()].filter((i) => baskets[i].weights !== plan.baskets[i].weights);
    // Rows are taken over soonest from the same tree, so that wins a tie.
    let differing = tree.ids === ids ? 0 : 1;
    for (let at = 0; at < size && differing < least; at += step) {
      const was = tree.positions[ids[at]] ?? -1;
      if (was < 0 || plan.leaves.rows[at] !== leaves.rows[was]) differing++;
      else
        for (const i of reweighted)
          if (differ(shareOf(plan.baskets[i], at), shareOf(baskets[i], was))) differing += 1 / baskets.length;
    }
    if (differing < least) [closest, least] = [candidate, differing];
  }
  return closest;
}

/** By position: 1 for each node that is new to a basket, has a new row or role, or has gained or lost a child. */
function reshapedIn(
  basket: Basket,
  old: Basket,
  was: Int32Array,
  positionsNow: () => Int32Array,
  newRows: readonly number[],
): Uint8Array {
  const reshaped = new Uint8Array(was.length);
  for (const at of newRows) reshaped[at] = 1;
  if (basket.tree === old.tree && basket.given === old.given) return reshaped;
  const { members, parent, places } = basket.tree;
  for (const at of members) {
    const isNew = !(old.tree.places[was[at]] >= 0);
    if (isNew || basket.given[at] !== old.given[was[at]]) reshaped[at] = 1;
    if (parent[at] >= 0 && (isNew || was[parent[at]] !== old.tree.parent[was[at]])) reshaped[parent[at]] = 1;
  }
  const now = positionsNow();
  for (const from of old.tree.members) {
    const above = now[old.tree.parent[from]] ?? -1;
    if (above >= 0 && !(places[now[from]] >= 0 && parent[now[from]] === above)) reshaped[above] = 1;
  }
  return reshaped;
}

/** Marks the parent of each node that is stale, or whose share in it has changed, from the bottom up. */
function markAbove(stale: Uint8Array, basket: Basket, old: Basket, was: Int32Array): void {
  const { members, parent } = basket.tree;
  const [weights, oldWeights] = [basket.weights, old.weights];
  for (let place = members.length - 1; place >= 0; place--) {
    const at = members[place];
    const above = parent[at];
    if (above < 0 || stale[above]) continue;
    if (!stale[at] && weights[at] === oldWeights[was[at]] && weights[above] === oldWeights[was[above]]) continue;
    if (stale[at] || differ(shareOf(basket, at), shareOf(old, was[at]))) stale[above] = 1;
  }
}

export function reuseOf(plan: AggregationPlan, earlier: Aggregation): Reuse {
  const { size, ids, positions } = plan.tree;
  const { tree: oldTree, leaves: oldLeaves, baskets: oldBaskets } = earlier.plan;
  const was = positionsIn(oldTree.positions, ids);
  const unmoved = ids === oldTree.ids;
  const means = unmoved ? earlier.means.slice() : plan.leaves.rows.map((_, at) => earlier.means[was[at]]);
  const newRows: number[] = [];
  if (!unmoved || plan.leaves.rows !== oldLeaves.rows)
    for (let at = 0; at < size; at++)
      if (was[at] < 0 || plan.leaves.rows[at] !== oldLeaves.rows[was[at]]) newRows.push(at);

  const isAlike = ({ tree, given }: Basket, i: number): boolean =>
    tree === oldBaskets[i].tree && given === oldBaskets[i].given;
  const firstChanged = plan.baskets.findIndex(
    (basket, i) => newRows.length > 0 || !isAlike(basket, i) || basket.weights !== oldBaskets[i].weights,
  );
  return {
    means,
    linkLevels: earlier.linkLevels.slice(0, firstChanged < 0 ? undefined : firstChanged),
    possibleGaps: (basket) =>
      isAlike(plan.baskets[basket], basket)
        ? Array.from(earlier.linkLevels[basket].keys(), (id) => positions[id]).concat(newRows)
        : Array.from(plan.baskets[basket].tree.members),
    staleIn(i, linkLevels) {
      const [basket, old] = [plan.baskets[i], oldBaskets[i]];
      const stale = reshapedIn(basket, old, was, () => positionsIn(positions, oldTree.ids), newRows);
      for (const [id, level] of linkLevels)
        if (!Object.is(level, earlier.linkLevels[i].get(id))) stale[positions[id]] = 1;
      markAbove(stale, basket, old, was);
      return stale;
    },
  };
}
