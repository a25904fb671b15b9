import { isMember } from "./basket-tree";
import { livesAt, type AggregationPlan } from "./plan";
import { byCell, type Cells, type FillRow } from "./rows";
import type { Series } from "./series";

/** One series, or the two whose geometric mean is a superlative index. */
export type Sides = [Series] | [Series, Series];

export function combined(sides: Sides, figure: "levels" | "relatives" | "growth"): FillRow {
  const [base, current] = sides;
  if (!current) return (at, into) => base[figure](at, into);
  const other = new Float64Array(base.plan.periodCount);
  return (at, into) => {
    base[figure](at, into);
    current[figure](at, other);
    for (let t = 0; t < into.length; t++) into[t] = Math.sqrt(into[t] * other[t]);
  };
}

export function meanOver(row: Float64Array, periods: readonly number[]): number {
  return periods.reduce((sum, t) => sum + row[t], 0) / periods.length;
}

/** The periods in which an index is pinned, and each node's mean level there. With no periods, it is the first link. */
export interface Anchor {
  periods: readonly number[];
  /** NaN where a node has none. */
  levelOf: (at: number) => number;
}

/** The node whose rescaling this one takes: itself, or else its nearest ancestor that spans the anchor and has a level. */
export function anchoredNode({ baskets }: AggregationPlan, { periods, levelOf }: Anchor, at: number): number {
  const isAnchored = (node: number): boolean =>
    levelOf(node) > 0 &&
    (periods.length > 0 ? periods.every((t) => livesAt(baskets, node, t)) : isMember(baskets[0].tree, node));
  if (isAnchored(at)) return at;
  const own = baskets.filter(({ tree }) => isMember(tree, at));
  const nearest = own.find(({ end }) => end > (periods[0] ?? -1)) ?? own.at(-1);
  let node = nearest?.tree.parent[at] ?? -1;
  while (node >= 0 && !isAnchored(node)) node = nearest!.tree.parent[node];
  return node;
}

/** Gives each node its level at the anchor. One that has none, or does not span it, is rescaled as its parent is. */
export function rebased(sides: Sides, anchor: Anchor | null): FillRow {
  const levels = combined(sides, "levels");
  if (!anchor) return levels;
  const { plan } = sides[0];
  const baseIn = (row: Float64Array): number => (anchor.periods.length > 0 ? meanOver(row, anchor.periods) : 100);
  const bases = new Map<number, number>();
  function baseOf(group: number): number {
    if (!bases.has(group)) {
      const row = new Float64Array(plan.periodCount);
      levels(group, row);
      bases.set(group, baseIn(row));
    }
    return bases.get(group)!;
  }
  return (at, into) => {
    levels(at, into);
    const node = anchoredNode(plan, anchor, at);
    if (node < 0) return;
    const [level, base] = [anchor.levelOf(node), node === at ? baseIn(into) : baseOf(node)];
    for (let t = 0; t < into.length; t++) into[t] = level * (into[t] / base);
  };
}

/** 1 where a node has no value of its own and takes its parent's. */
export function takenFromParent(series: Series): Cells {
  const values = new Float64Array(series.plan.periodCount);
  return byCell(values.length, (at, into) => {
    series.ownValues(at, into);
    series.values(at, values);
    for (let t = 0; t < into.length; t++) into[t] = Number(Number.isNaN(into[t]) && !Number.isNaN(values[t]));
  });
}
