/** Amounts by code, for one year or several. */
export interface Expenditure {
  file: string;
  /** In time order. A file that names no year has one blank here. */
  years: string[];
  codes: string[];
  /** The line of the file on which each code stands, or 0. */
  lines: Int32Array;
  /** At `row * years.length + year`. */
  amounts: Float64Array;
}

/** A blank `to` takes its share nowhere. */
export interface Mapping {
  file: string;
  links: { from: string; to: string; share: number }[];
}

export interface Adjustments {
  file: string;
  rows: { code: string; factor: number; reason: string }[];
}

/** What the user gives. Each step but the first may be left out. */
export interface DerivationSteps {
  expenditure: Expenditure;
  /** Those that are averaged. */
  years: string[];
  mapping: Mapping | null;
  adjustments: Adjustments | null;
  updateTo: string | null;
  total: number | null;
  decimals: number | null;
}

/** Money that reaches no leaf. */
export interface LostAmount {
  code: string;
  amount: number;
  cause: string;
}

/** Each entry is money that goes from a row of the expenditure to a leaf. Nodes are ids. */
export interface Flows {
  row: Int32Array;
  /** The node that the row is mapped to, and its share of the row. */
  target: Int32Array;
  share: Float64Array;
  /** A leaf under it, and its portion of that. */
  leaf: Int32Array;
  portion: Float64Array;
}

/** The steps, and what each came to. That is kept, as the tree and the indexes may change afterwards. */
export interface Derivation extends DerivationSteps {
  /** By id: the weights that groups' amounts were shared out by. */
  proportions: Float64Array;
  flows: Flows;
  lost: LostAmount[];
  /** The codes whose money is left out on purpose. */
  excused: string[];
  /** For each adjustment, the leaves that it applied to. */
  adjusted: Int32Array[];
  /** By id. */
  priceChanges: Float64Array;
  /** What the amounts were multiplied by to reach the total. */
  scale: number;
  /** By id: the weights as derived, before any manual change. */
  weights: Float64Array;
  /** The leaves whose manual change was kept. */
  kept: Int32Array;
  /** The id of the last record in the history before it, or -1. */
  since: number;
}
