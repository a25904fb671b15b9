import type { MissingRule } from "../../contract/indexes-methods";
import type { Hierarchy } from "../hierarchy";
import { type BasketTree, isMember } from "./basket-tree";

/** Ids let one aggregation take over the unchanged rows of another, wherever the nodes have moved. */
export interface IdentifiedHierarchy extends Hierarchy {
  ids: Int32Array;
  /** By id: the position, or -1. */
  positions: Int32Array;
}

/** The position of each of these ids, or -1. */
export function positionsIn(positions: Int32Array, ids: Int32Array): Int32Array {
  const found = new Int32Array(ids.length);
  for (let at = 0; at < ids.length; at++) found[at] = ids[at] < positions.length ? positions[ids[at]] : -1;
  return found;
}

/** The periods from `first` up to but not including `end`, which one set of weights governs. */
export interface Span {
  first: number;
  end: number;
  /** The period on which it is chained, or -1 where it opens the data. */
  link: number;
}

/** A span with the version of the classification that holds in it. */
export interface Stage extends Span {
  tree: BasketTree;
  /** By position: 1 for each node that takes its series from the sources, which is a leaf or a supplied group. */
  given: Uint8Array;
}

export interface Basket extends Stage {
  /** Every node's weight, by position. NaN for one that is not in the basket. */
  weights: Float64Array;
}

export type LeafKind = "fixed-base" | "period-on-period";

interface LeafIndexesOf<Kind extends LeafKind> {
  kind: Kind;
  /** By position: a row for every node that is given in any basket. Rows are shared, and never changed. */
  rows: (Float64Array | undefined)[];
  /** The value that means no change. */
  scale: number;
}

export interface FixedBaseLeaves extends LeafIndexesOf<"fixed-base"> {
  /** Whether each value is already divided by that at its basket's link. */
  sinceLink: boolean;
  /** Whether the first period's values are changes since a link that is not in the data. */
  opensOnLink?: boolean;
}
export type PeriodOnPeriodLeaves = LeafIndexesOf<"period-on-period">;
export type LeafIndexes = FixedBaseLeaves | PeriodOnPeriodLeaves;

/** All that an aggregation depends on. */
export interface AggregationPlan {
  /** Every node that is in any basket, each under its last parent. */
  tree: IdentifiedHierarchy;
  periodCount: number;
  leaves: LeafIndexes;
  /** In time order, with no gap between them, up to the last period. */
  baskets: Basket[];
  order: number;
  missing: MissingRule;
}

/** The index of the basket in force in a period, or -1 before the first. */
export function basketAt(baskets: readonly Span[], t: number): number {
  return baskets.findLastIndex((basket) => basket.first <= t);
}

/** Whether the leaves' levels must be divided by their levels at this basket's link. */
export function dividesByLink({ leaves }: AggregationPlan, basket: Span): boolean {
  return leaves.kind === "fixed-base" && !leaves.sinceLink && basket.link >= 0;
}

/** Whether a node has figures in a period. Its life runs from the link at which it enters to its last period. */
export function livesAt(baskets: readonly Stage[], at: number, t: number): boolean {
  return baskets.some(({ link, end, tree }) => link <= t && t < end && isMember(tree, at));
}

/** Whether it is in every basket that governs a period after `from`, up to `to`. */
export function livesThrough(baskets: readonly Stage[], at: number, from: number, to: number): boolean {
  return baskets.every(({ first, end, tree }) => end <= from + 1 || first > to || isMember(tree, at));
}

/** The runs of baskets that share a tree. */
export function erasOf(baskets: readonly Stage[]): Stage[] {
  const eras: Stage[] = [];
  for (const basket of baskets) {
    const last = eras.at(-1);
    if (last?.tree === basket.tree && last.given === basket.given) last.end = basket.end;
    else eras.push({ ...basket });
  }
  return eras;
}
