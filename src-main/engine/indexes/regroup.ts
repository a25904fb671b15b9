import { hierarchyOf, isLeaf, sequence } from "../hierarchy";
import { sumWeights } from "../sum-weights";
import { aggregate } from "./aggregate";
import type { LeafIndexes } from "./plan";
import type { Sides } from "./price-index";
import { Series } from "./series";

/** A tree made of another's nodes. */
export interface Regrouping {
  /** In tree order. */
  parent: Int32Array;
  /** By position: the node's position in the whole tree, or -1 for a new group. */
  origin: Int32Array;
}

/** Aggregates some nodes alone, with the values that they have after imputation on the whole tree. */
export function regroup(sides: Sides, { parent, origin }: Regrouping): Sides {
  const ids = sequence(parent.length);
  const tree = { ...hierarchyOf(parent), ids, positions: ids };
  return sides.map((series) => {
    const { plan } = series;
    const rows = Array.from(origin, (from, at) => {
      if (!isLeaf(tree, at)) return undefined;
      const row = new Float64Array(plan.periodCount).fill(NaN);
      if (from >= 0) series.values(from, row);
      return row;
    });
    const leaves: LeafIndexes =
      plan.leaves.kind === "fixed-base"
        ? { kind: "fixed-base", rows, scale: 1, sinceLink: true }
        : { kind: "period-on-period", rows, scale: 1 };
    const baskets = plan.baskets.map((basket) => {
      const weights = Float64Array.from(origin, (from) => basket.weights[from] ?? NaN);
      return { ...basket, weights: sumWeights(tree, weights).weights };
    });
    return new Series(aggregate({ ...plan, tree, leaves, baskets }));
  }) as Sides;
}
