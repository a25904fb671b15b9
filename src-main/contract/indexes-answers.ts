import type { CheckSettings, MethodSettings, NodeRule, SpecialAggregate } from "./indexes-methods";
import type { PlacedPrice } from "./prices";
import type { Problem } from "./problem";
import type { NodeTitle } from "./project";

export interface SourceSummary {
  id: number;
  name: string;
  kind: "fixed-base" | "period-on-period" | "since-link" | "prices";
  first: string;
  last: string;
  /** How many of its codes are leaves or supplied groups, other groups, and no node at all. */
  leaves: number;
  groups: number;
  unknown: number;
}

export interface IndexesOverview {
  settings: MethodSettings;
  checks: CheckSettings;
  sources: SourceSummary[];
  /** Why there is no index. Empty where there is one. */
  obstacles: Problem[];
  warnings: Problem[];
  periods: string[];
  /** The years that months or quarters fall in. */
  years: string[];
  /** 0 where the periods are not by the calendar. */
  perYear: 0 | 1 | 4 | 12;
  /** What is 100 before any rebasing. */
  ownReference: string;
  firstRoot: NodeTitle | null;
  hasPublished: boolean;
  hasBasePrices: boolean;
  /** Whether some period of the prices has none at all. */
  hasEmptyPeriods: boolean;
  baskets: { name: string; first: string; last: string; link: string | null }[];
  rules: { node: NodeTitle; text: string }[];
  specials: (Omit<SpecialAggregate, "nodes"> & { nodes: NodeTitle[]; leaves: number; row: number })[];
  /** The latest ones, and how many there are in all. */
  corrections: { node: NodeTitle; period: string; value: number | null }[];
  correctionCount: number;
  /** The latest corrections of prices. */
  priceCorrections: (PlacedPrice & { imported: number | null; leftOut: boolean })[];
}

/** How the latest correction of a leaf's index moves its later levels. */
export interface LaterEffect {
  node: NodeTitle;
  corrected: string;
  /** The first of the later periods, how many they are, and its level without the correction and with it. */
  period: string;
  count: number;
  before: number;
  after: number;
}

export interface NodeMethod {
  leaf: boolean;
  rule: NodeRule["rule"] | null;
  donor: NodeTitle | null;
  /** Whether a source gives an index for this node. */
  given: boolean;
  /** Whether it has prices of its own. */
  priced: boolean;
}

/** One line of arithmetic. `working` is its numbers with the signs between them. */
export interface WorkingLine {
  label: string;
  symbols: string;
  working: (string | number)[];
  result: number;
}

export interface ExplainedChild {
  node: NodeTitle;
  weight: number | null;
  value: number | null;
  contribution: number | null;
  imputed: boolean;
}

export interface ExplainedProduct {
  name: string;
  previous: number | null;
  price: number | null;
  /** On 100. */
  relative: number | null;
  /** Of the leaf's index. */
  share: number | null;
  contribution: number | null;
  filled: boolean;
  /** What it replaces, or how its unit value came about. */
  note: string | null;
}

export interface Explanation {
  name: string;
  figure: string;
  /** The column's period, which may be a quarter or year that is averaged. */
  period: string;
  value: number | null;
  basket: string | null;
  /** The last one's result is the cell's value. */
  steps: WorkingLine[];
  notes: string[];
  /** The group or donor that an imputed value came from. */
  origin: NodeTitle | null;
  corrected: boolean;
  /** The span of the children's values, such as "2025-06 on 2024-12". */
  valuesSpan: string;
  /** What the contributions of the children or products are to. */
  contributionsTo: string;
  children: ExplainedChild[];
  products: ExplainedProduct[];
  /** Whether the node is a leaf with prices in any period. */
  priced: boolean;
  /** How many children or products are not listed, being the smallest. */
  unlisted: number;
}

export interface Difference {
  node: NodeTitle;
  /** Where the node differs most. */
  period: string;
  ours: number;
  published: number;
  difference: number;
  /** How many of its periods differ by more than the tolerance. */
  beyond: number;
}

export interface PublishedCheck {
  nodes: number;
  nodesBeyond: number;
  /** How the two were put on one reference, if they had to be. */
  basis: string | null;
  largest: Difference[];
}

export interface Movement {
  node: NodeTitle;
  product: string | null;
  /** The product's row in the grid of its leaf's prices. */
  row: number | null;
  period: string;
  /** In percent. */
  change: number;
  /** How many robust standard deviations it lies from the usual change. */
  score: number;
  /** Roughly what it does to the whole index, in percent. */
  effect: number;
}

export interface MovementsCheck {
  count: number;
  largest: Movement[];
}

export interface ImputationCheck {
  /** The share of the first root's weight that was imputed, for the periods in which any was, largest first. */
  largest: { period: string; share: number }[];
  count: number;
}
