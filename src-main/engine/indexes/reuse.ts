import type { Aggregation } from "./aggregation";
import { type Basket, dividesByLink, positionsIn, type AggregationPlan } from "./plan";

/** What a new aggregation takes over from an earlier one. */
export interface Inheritance {
  means: Aggregation["means"];
  /** The stand-ins of the first baskets, in which nothing at all differs. */
  standIns: Map<number, number>[];
  /** The positions of all the leaves that may lack a value at a basket's link. */
  possibleGaps(basket: number): number[];
  /** By position: 1 where a row must be computed again for a basket. */
  staleIn(basket: number, standIns: Map<number, number>): Uint8Array;
}

const SAMPLED_NODES = 200;
const ROUNDING = 1e-14;

/** A group's series depends on its children's shares alone, so scaling a whole branch leaves the rows inside it valid. */
function shareOf({ weights, tree: { parent } }: Basket, at: number): number {
  return parent[at] < 0 ? 1 : weights[at] / weights[parent[at]] || 0;
}

const differ = (share: number, other: number): boolean => Math.abs(share - other) > ROUNDING * share;

function canReuse(plan: AggregationPlan, earlier: AggregationPlan): boolean {
  const outline = (of: AggregationPlan): string =>
    JSON.stringify([
      [of.periodCount, of.order, of.missing, of.leaves.kind, of.leaves.scale],
      of.baskets.map((basket) => [basket.first, basket.end, basket.link, dividesByLink(of, basket)]),
    ]);
  return outline(plan) === outline(earlier);
}

/** The reusable aggregation that differs least, judged on a sample of the nodes. None if most rows differ in all. */
export function closestTo(plan: AggregationPlan, candidates: readonly Aggregation[]): Aggregation | undefined {
  const { size, ids } = plan.tree;
  const step = Math.ceil(size / SAMPLED_NODES);
  let closest: Aggregation | undefined;
  let least = size / step / 2;
  for (const candidate of candidates.filter((other) => canReuse(plan, other.plan))) {
    const { tree, leaves, baskets } = candidate.plan;
    let differing = 0;
    for (let at = 0; at < size; at += step) {
      const was = tree.positions[ids[at]] ?? -1;
      const reweighted = plan.baskets.filter((basket, i) => differ(shareOf(basket, at), shareOf(baskets[i], was)));
      differing += was < 0 || plan.leaves.rows[at] !== leaves.rows[was] ? 1 : reweighted.length / baskets.length;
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
  now: Int32Array,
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
  for (const from of old.tree.members) {
    const above = now[old.tree.parent[from]] ?? -1;
    if (above >= 0 && !(places[now[from]] >= 0 && parent[now[from]] === above)) reshaped[above] = 1;
  }
  return reshaped;
}

export function inherit(plan: AggregationPlan, earlier: Aggregation): Inheritance {
  const { size, ids, positions } = plan.tree;
  const { tree: oldTree, leaves: oldLeaves, baskets: oldBaskets } = earlier.plan;
  const [was, now] = [positionsIn(oldTree.positions, ids), positionsIn(positions, oldTree.ids)];
  const means: Aggregation["means"] = [];
  const newRows: number[] = [];
  for (let at = 0; at < size; at++) {
    means.push(was[at] < 0 ? undefined : earlier.means[was[at]]);
    if (was[at] < 0 || plan.leaves.rows[at] !== oldLeaves.rows[was[at]]) newRows.push(at);
  }

  const isAlike = ({ tree, given }: Basket, i: number): boolean =>
    tree === oldBaskets[i].tree && given === oldBaskets[i].given;
  const firstChanged = plan.baskets.findIndex(
    (basket, i) => newRows.length > 0 || !isAlike(basket, i) || basket.weights !== oldBaskets[i].weights,
  );
  return {
    means,
    standIns: earlier.standIns.slice(0, firstChanged < 0 ? undefined : firstChanged),
    possibleGaps: (basket) =>
      isAlike(plan.baskets[basket], basket)
        ? Array.from(earlier.standIns[basket].keys(), (id) => positions[id]).concat(newRows)
        : Array.from(plan.baskets[basket].tree.members),
    staleIn(i, standIns) {
      const [basket, old] = [plan.baskets[i], oldBaskets[i]];
      const stale = reshapedIn(basket, old, was, now, newRows);
      for (const [id, level] of standIns) if (!Object.is(level, earlier.standIns[i].get(id))) stale[positions[id]] = 1;
      const { members, parent } = basket.tree;
      for (let place = members.length - 1; place >= 0; place--) {
        const at = members[place];
        if (parent[at] < 0 || stale[parent[at]]) continue;
        if (stale[at] || differ(shareOf(basket, at), shareOf(old, was[at]))) stale[parent[at]] = 1;
      }
      return stale;
    },
  };
}
