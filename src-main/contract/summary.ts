import type { ReviewChoices } from "./review-choices";

export interface WeightSetSummary {
  id: number;
  name: string;
  /** The first period of a basket. Null for a single set that holds for all periods, and for a scenario. */
  start: string | null;
  basket: boolean;
  /** The period or year at whose prices it is valued, where that is not its link. */
  reference: string | null;
  /** Sets that have the same classification have the same number. */
  version: number;
  leaves: number;
  /** How many baskets a change of structure reaches while this set is in view. */
  reach: number;
  signedOff: boolean;
  /** Those that were saved, or for a set that is signed off, sealed. */
  choices: ReviewChoices;
  derived: boolean;
  total: number;
  decimals: number;
}

export interface Headline {
  label: string;
  period: string;
  value: number;
  /** Such as "2015 = 100", where it is known. */
  reference: string | null;
  /** In percent. */
  annualRate: number | null;
  /** The figure as of the last save, import or change of method. */
  before: number;
}

/** What the frame of the window shows. It is sent after every change. */
export interface ProjectSummary {
  /** Grows with each change. */
  revision: number;
  /** Differs from one open project to the next. Null on the start screen. */
  session: number | null;
  name: string;
  edited: boolean;
  undo: string | null;
  redo: string | null;
  nodes: number;
  leaves: number;
  levels: number;
  levelNames: string[];
  weightSets: WeightSetSummary[];
  /** Whether there are indexes or prices, and whether there is a flat table. */
  hasSeries: boolean;
  hasTable: boolean;
  hasPrices: boolean;
  headline: Headline | null;
  /** The last period that has been published. */
  published: string | null;
}
