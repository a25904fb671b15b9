import type { NodeTitle } from "./project";
import type { Hold } from "./review-terms";

/** The index that a comparison is measured on, with the old weights and with the new. */
export interface IndexChange {
  node: NodeTitle;
  period: string;
  before: number | null;
  after: number | null;
  change: number | null;
  /** The annual rate in percent, with the old weights and with the new. Null where it cannot be computed. */
  rate: { before: number | null; after: number } | null;
  /** The unit that effects are shown in. */
  unit: "points" | "rate";
  /** How many decimals show an effect. */
  decimals: number;
  /** The basket whose place the weights are tried in, where the set governs no period itself. */
  inPlaceOf: string | null;
}

export interface ReviewOverview {
  weightSet: number;
  against: number | "imported" | "nothing";
  hasImported: boolean;
  /** Every period of the data, and every complete year that weights can be price-updated from. */
  periods: string[];
  years: string[];
  /** The periods in which the set has an effect. */
  effectPeriods: string[];
  /** The periods that a price update suggests. One that the user must choose is blank. */
  priceUpdate: { reference: string; period: string } | null;
  index: IndexChange | null;
  /** Why there are no index figures, where the project has data. */
  noIndex: string | null;
  leaves: number;
  approved: number;
  /** As a fraction of the total weight. */
  approvedShare: number;
  flagged: number;
  hold: Hold;
  reasonsRequired: boolean;
  signOff: { who: string; when: string } | null;
  /** The expenditure that reaches no leaf, in words. */
  loss: string | null;
  /** What differs now from what was signed. */
  sinceSignOff: string[];
  /** How many manual changes have no reason, and the latest of them. */
  unexplained: number;
  lastUnexplained: { record: number; summary: string } | null;
}

export interface Signature {
  weightSet: number;
  name: string;
  who: string;
  when: string;
}

export interface ReviewChart {
  periods: string[];
  before: (number | null)[];
  after: (number | null)[];
  /** The largest by size, then one for all other leaves and one for the remainder, which have no node. */
  effects: { node: number | null; name: string; effect: number }[];
}

export interface NamedFigure {
  name: string;
  text: string;
  tip?: string;
}

export interface NodeNote {
  weightSet: number;
  setName: string;
  signedOff: boolean;
  node: number;
  text: string;
}

/** One value that changed, in words. */
export interface ChangedValue {
  node: number | null;
  name: string;
  field: string;
  before: string;
  after: string;
}

export interface BulkPreview {
  changed: number;
  /** How many approvals would lapse. */
  lapsing: number;
  total: { before: string; after: string };
  /** At whose prices the weights are valued, where that changes. */
  reference: { before: string; after: string } | null;
  index: { name: string; before: string; after: string } | null;
  largest: ChangedValue[];
}

export interface HistoryEntry {
  id: number;
  who: string;
  when: string;
  summary: string;
  reason: string;
  lacksReason: boolean;
  /** A change of a signed-off set can be neither reverted nor given another reason. */
  sealed: boolean;
  revertible: boolean;
  /** The first value that changed, of those acted on, and how many there are in all. */
  first: ChangedValue | null;
  valueCount: number;
}

export interface HistoryPage {
  entries: HistoryEntry[];
  more: boolean;
}
