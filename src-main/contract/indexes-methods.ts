/** Each choice of method under its usual name, with what it means. The window and the command line list them from here. */
export interface Described {
  name: string;
  meaning: string;
}

export const ELEMENTARY_FORMULAS = {
  jevons: { name: "Jevons", meaning: "The geometric mean of the price relatives." },
  carli: { name: "Carli", meaning: "The arithmetic mean of the price relatives." },
  harmonic: { name: "Harmonic", meaning: "The harmonic mean of the price relatives." },
  dutot: { name: "Dutot", meaning: "The sum of the prices over the sum of the previous prices." },
  laspeyres: { name: "Laspeyres", meaning: "The change in the cost of the previous period's quantities." },
  paasche: { name: "Paasche", meaning: "The change in the cost of this period's quantities." },
  fisher: { name: "Fisher", meaning: "The geometric mean of Laspeyres and Paasche." },
  tornqvist: { name: "Törnqvist", meaning: "The geometric mean of the relatives, by both periods' spending shares." },
  "geks-tornqvist": {
    name: "GEKS-Törnqvist",
    meaning: "The mean of the Törnqvist indexes between a window's periods.",
  },
  "geks-fisher": { name: "GEKS-Fisher", meaning: "The mean of the Fisher indexes between a window's periods." },
  "geks-jevons": { name: "GEKS-Jevons", meaning: "The mean of the Jevons indexes between a window's periods." },
} satisfies Record<string, Described>;
export type ElementaryFormula = keyof typeof ELEMENTARY_FORMULAS;

export type GeksFormula = Extract<ElementaryFormula, `geks-${string}`>;
export type TwoPeriodFormula = Exclude<ElementaryFormula, GeksFormula>;

export const isGeks = (formula: ElementaryFormula): formula is GeksFormula => formula.startsWith("geks-");

/** The formula itself, or the one by which GEKS compares two periods. */
export const twoPeriodFormulaOf = (formula: ElementaryFormula): TwoPeriodFormula =>
  formula.replace("geks-", "") as TwoPeriodFormula;

export const NEEDS_QUANTITIES: readonly TwoPeriodFormula[] = ["laspeyres", "paasche", "fisher", "tornqvist"];
export const USES_WEIGHTS: readonly ElementaryFormula[] = ["jevons", "carli", "harmonic"];

export const COMPARISONS = {
  previous: { name: "The period before", meaning: "The changes are chained from period to period." },
  link: { name: "The basket's link", meaning: "Each price over its own at the link, or in the first period." },
} satisfies Record<string, Described>;
export type PriceComparison = keyof typeof COMPARISONS;

export const ABSENCES = {
  out: { name: "Out of the sample", meaning: "A product counts only in the periods in which it has a row." },
  missing: { name: "A blank price", meaning: "The periods between a product's first and last row can be filled." },
} satisfies Record<string, Described>;
export type Absence = keyof typeof ABSENCES;

export const SPLICES = {
  mean: { name: "Mean", meaning: "The geometric mean over all the periods that two windows share." },
  movement: { name: "Movement", meaning: "A new window is joined on at its last period but one." },
  window: { name: "Window", meaning: "A new window is joined on at its first period." },
  half: { name: "Half", meaning: "A new window is joined on at its middle period." },
} satisfies Record<string, Described>;
export type Splice = keyof typeof SPLICES;

export const WINDOW_LENGTHS = { least: 2, most: 120 };

export const PRICE_FILLS = {
  none: { name: "Leave out", meaning: "A product counts only where it has a price in both periods." },
  "carry-forward": { name: "Carry forward", meaning: "A blank price repeats the price before it." },
  "carry-backward": { name: "Carry backward", meaning: "A blank price repeats the price after it." },
  "overall-mean": { name: "Overall mean", meaning: "A blank price moves with its leaf's index, or else its parent's." },
} satisfies Record<string, Described>;
export type PriceFill = keyof typeof PRICE_FILLS;

export const MISSING_RULES = {
  parent: { name: "Impute from the parent", meaning: "A node with no value is left out, then takes its parent's." },
  change: { name: "Impute the parent's change", meaning: "A gap carries the last level on with the parent's change." },
  propagate: { name: "Propagate", meaning: "A group has no value when any child that has weight has none." },
} satisfies Record<string, Described>;
export type MissingRule = keyof typeof MISSING_RULES;

/** Beyond this order, powers of ordinary index values overflow. */
export const MOST_ORDER = 50;

export function describeOrder(order: number): Described {
  if (order === 1) return { name: "Arithmetic", meaning: "The Laspeyres, Lowe or Young index: Σ w x / Σ w." };
  if (order === 0) return { name: "Geometric", meaning: "The geometric Laspeyres index: exp(Σ w ln x / Σ w)." };
  if (order === -1) return { name: "Harmonic", meaning: "The Paasche index, given current weights: Σ w / Σ (w / x)." };
  return { name: `Order ${order}`, meaning: "The mean of order r: (Σ w xʳ / Σ w)^(1/r)." };
}

export const choicesOf = <Key extends string>(described: Record<Key, Described>): Key[] =>
  Object.keys(described) as Key[];

/** How the leaves' indexes are made from prices. */
export interface PriceSettings {
  elementary: ElementaryFormula;
  priceFill: PriceFill;
  compare: PriceComparison;
  absent: Absence;
  /** For GEKS: the periods in a window. */
  window: number;
  splice: Splice;
  /** Whether a period with no prices at all is passed over. */
  bridge: boolean;
}

export interface MethodSettings extends PriceSettings {
  order: number;
  missing: MissingRule;
  /** The ids of the current-period weight sets of a superlative index: none, one, or one for each basket. */
  currentWeights: number[];
  /** The period, quarter or year that is 100, or `PUBLISHED`. Null leaves the index on its own reference. */
  reference: string | null;
  /** Whether fixed-base sources are on different bases, and are linked where they overlap. */
  linkSources: boolean;
}

/** The reference that gives each node the level that the sources hold for it at the first link. */
export const PUBLISHED = "published";

export function describeReference(reference: string): string {
  return reference === PUBLISHED ? "at the published levels" : `${reference} = 100`;
}

/** How one node departs from the method. A donor is a node's id. */
export type NodeRule = { rule: "supplied" | "no-change" } | { rule: "donor"; donor: number };

export interface SpecialAggregate {
  id: number;
  name: string;
  /** Whether it is made of these nodes, or of all but these. */
  mode: "include" | "exclude";
  nodes: number[];
}

export interface CheckSettings {
  /** In index points. */
  tolerance: number;
  /** In robust standard deviations. */
  threshold: number;
}

export const SHOWN_FIGURES = {
  "fixed-base": { name: "Fixed-base index", meaning: "The chained index, on 100." },
  "period-on-period": { name: "Period-on-period", meaning: "Each period over the one before, on 100." },
  rate: { name: "Rate of change", meaning: "In percent." },
  contributions: { name: "Contributions", meaning: "To the change in one node, in percentage points." },
  weights: { name: "Price-updated weights", meaning: "The weights after each period's price change." },
  data: { name: "Leaf data", meaning: "What the sources give, with corrections, on 100." },
  imputed: { name: "Imputed weight", meaning: "The share of each node's weight that was imputed." },
  differences: { name: "Against published", meaning: "Our index less the published one, in index points." },
} satisfies Record<string, Described>;
export type ShownFigure = keyof typeof SHOWN_FIGURES;

export type Over = "period" | "year";

export const MOST_INDEX_DECIMALS = 10;

/** The key of a period's column in the Indexes view is this and the period. */
export const PERIOD_KEY = "period:";
