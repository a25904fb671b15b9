import type { Over } from "../../../src-main/contract/indexes-methods";
import type { StructureEdits } from "../../../src-main/importing/place/shaping";
import type { MethodFlags } from "../method/flags";
import type { MatchingFlags } from "../reading/flags";

export const VIEWS = [
  "fixed-base",
  "period-on-period",
  "rate",
  "weights",
  "contributions",
  "product-contributions",
  "effect",
  "summary",
] as const;

export interface AggregateFlags extends StructureEdits, MatchingFlags, MethodFlags {
  structure: string;
  weights?: string;
  indexes?: string[];
  prices?: string[];
  order?: number;
  currentWeights?: string;
  exclude?: string[];
  show: (typeof VIEWS)[number];
  against?: string;
  at?: string;
  over?: Over;
  to?: string;
  average?: "quarter" | "year";
  long?: boolean;
  out?: string;
}
