import type { MissingRule } from "../../contract/indexes-methods";
import type { IndexKind } from "../data";
import type { Hierarchy } from "../hierarchy";

/** Ids let one aggregation take over the unchanged rows of another, wherever the nodes have moved. */
export interface IdentifiedHierarchy extends Hierarchy {
  ids: Int32Array;
  /** By id: the position, or -1. */
  positions: Int32Array;
}

/** The periods from `first` up to but not including `end`, which one set of weights governs. */
export interface Span {
  first: number;
  end: number;
  /** The period on which it is chained, or -1 where it opens the data. */
  link: number;
}

export interface Basket extends Span {
  /** Every node's weight, by position. */
  weights: Float64Array;
}

interface LeafIndexesOf<Kind extends IndexKind> {
  kind: Kind;
  /** By position: a row for every leaf and for every supplied group. Rows are shared, and never changed. */
  rows: (Float64Array | undefined)[];
  /** The value that means no change. */
  scale: number;
}

export interface FixedBaseLeaves extends LeafIndexesOf<"fixed-base"> {
  /** Whether each value is already divided by that at its basket's link. */
  sinceLink: boolean;
}
export type PeriodOnPeriodLeaves = LeafIndexesOf<"period-on-period">;
export type LeafIndexes = FixedBaseLeaves | PeriodOnPeriodLeaves;

/** All that an aggregation depends on. */
export interface Plan {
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
export function dividesByLink({ leaves }: Plan, basket: Span): boolean {
  return leaves.kind === "fixed-base" && !leaves.sinceLink && basket.link >= 0;
}
