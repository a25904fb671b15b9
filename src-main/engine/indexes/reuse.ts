import type { Aggregation } from "./aggregation";
import { dividesByLink, type Plan } from "./plan";

/** What a new aggregation takes over from an earlier one. */
export interface Inheritance {
  own: Float64Array[];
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
function shareOf(weights: Float64Array, parent: Int32Array, at: number): number {
  return parent[at] < 0 ? 1 : weights[at] / weights[parent[at]] || 0;
}

const differ = (share: number, other: number): boolean => Math.abs(share - other) > ROUNDING * share;

function canReuse(plan: Plan, earlier: Plan): boolean {
  const outline = (of: Plan): string =>
    JSON.stringify([
      [of.periodCount, of.order, of.missing, of.leaves.kind, of.leaves.scale],
      of.baskets.map((basket) => [basket.first, basket.end, basket.link, dividesByLink(of, basket)]),
    ]);
  return outline(plan) === outline(earlier);
}

/** The reusable aggregation that differs least, judged on a sample of the nodes. None if most rows differ in all. */
export function closestTo(plan: Plan, candidates: readonly Aggregation[]): Aggregation | undefined {
  const { size, ids, parent } = plan.tree;
  const step = Math.ceil(size / SAMPLED_NODES);
  let closest: Aggregation | undefined;
  let least = size / step / 2;
  for (const candidate of candidates.filter((other) => canReuse(plan, other.plan))) {
    const { tree, leaves, baskets } = candidate.plan;
    let differing = 0;
    for (let at = 0; at < size; at += step) {
      const was = tree.positions[ids[at]] ?? -1;
      const reweighted = plan.baskets.filter(({ weights }, i) =>
        differ(shareOf(weights, parent, at), shareOf(baskets[i].weights, tree.parent, was)),
      );
      differing += was < 0 || plan.leaves.rows[at] !== leaves.rows[was] ? 1 : reweighted.length / baskets.length;
    }
    if (differing < least) [closest, least] = [candidate, differing];
  }
  return closest;
}

export function inherit(plan: Plan, earlier: Aggregation): Inheritance {
  const { size, ids, parent, end, positions } = plan.tree;
  const old = earlier.plan.tree;
  const given = plan.leaves.rows;
  const blank = new Float64Array(plan.periodCount);
  const own = given.slice() as Float64Array[];
  const was = new Int32Array(size);
  const reshaped = new Uint8Array(size);
  const newRows: number[] = [];
  for (let at = 0; at < size; at++) {
    const from = ids[at] < old.positions.length ? old.positions[ids[at]] : -1;
    was[at] = from;
    if (from < 0 || given[at] !== earlier.plan.leaves.rows[from]) {
      newRows.push(at);
      own[at] ??= blank;
      reshaped[at] = 1;
      continue;
    }
    own[at] = earlier.own[from];
    // A group that lost a child has either shrunk or gained a node somewhere under it.
    if (end[at] - at !== old.end[from] - from) reshaped[at] = 1;
    if (parent[at] >= 0 && was[parent[at]] !== old.parent[from]) reshaped[parent[at]] = 1;
  }

  const alike = parent === old.parent && !reshaped.includes(1);
  const firstChanged = plan.baskets.findIndex(
    ({ weights }, i) => !alike || weights !== earlier.plan.baskets[i].weights,
  );
  return {
    own,
    standIns: earlier.standIns.slice(0, firstChanged < 0 ? undefined : firstChanged),
    possibleGaps: (basket) =>
      Array.from(earlier.standIns[basket].keys(), (id) => positions[id] ?? -1)
        .filter((at) => at >= 0)
        .concat(newRows),
    staleIn(basket, standIns) {
      const stale = reshaped.slice();
      for (const [id, level] of standIns)
        if (!Object.is(level, earlier.standIns[basket].get(id))) stale[positions[id]] = 1;
      const [weights, oldWeights] = [plan.baskets[basket].weights, earlier.plan.baskets[basket].weights];
      for (let at = size - 1; at >= 0; at--) {
        if (parent[at] < 0 || stale[parent[at]]) continue;
        if (stale[at] || differ(shareOf(weights, parent, at), shareOf(oldWeights, old.parent, was[at])))
          stale[parent[at]] = 1;
      }
      return stale;
    },
  };
}
