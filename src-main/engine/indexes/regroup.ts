import { isLeaf } from "../hierarchy";
import { sumWeights } from "../sum-weights";
import { aggregate } from "./aggregate";
import type { BasketTree } from "./basket-tree";
import type { Basket, IdentifiedHierarchy, LeafIndexes } from "./plan";
import type { Sides } from "./price-index";
import { Series } from "./series";

/** Trees made of another aggregation's nodes. */
export interface Regrouping {
  /** All the nodes of all the baskets. */
  tree: IdentifiedHierarchy;
  /** By position: the node's position in the whole tree, or -1 for a new group. */
  origin: Int32Array;
  treeIn: (basket: Basket) => BasketTree;
}

function regroupedBasket(basket: Basket, { tree: all, origin, treeIn }: Regrouping): Basket {
  const tree = treeIn(basket);
  const own = Float64Array.from(tree.members, (at) => basket.weights[origin[at]] ?? NaN);
  const summed = sumWeights(tree.shape, own).weights;
  const [given, weights] = [new Uint8Array(all.size), new Float64Array(all.size).fill(NaN)];
  tree.members.forEach((at, place) => {
    given[at] = Number(isLeaf(tree.shape, place));
    weights[at] = summed[place];
  });
  return { first: basket.first, end: basket.end, link: basket.link, tree, given, weights };
}

/** Aggregates some nodes alone, with the values that they have after imputation on the whole tree. */
export function aggregateApart(sides: Sides, regrouping: Regrouping): Sides {
  return sides.map((series) => {
    const { plan } = series;
    const baskets = plan.baskets.map((basket) => regroupedBasket(basket, regrouping));
    const rows = Array.from(regrouping.origin, (from, at) => {
      if (!baskets.some(({ given }) => given[at])) return undefined;
      const row = new Float64Array(plan.periodCount).fill(NaN);
      if (from >= 0) series.values(from, row);
      return row;
    });
    const leaves: LeafIndexes =
      plan.leaves.kind === "fixed-base"
        ? { kind: "fixed-base", rows, scale: 1, sinceLink: true, opensOnLink: plan.leaves.opensOnLink }
        : { kind: "period-on-period", rows, scale: 1 };
    return new Series(aggregate({ ...plan, tree: regrouping.tree, leaves, baskets }));
  }) as Sides;
}
