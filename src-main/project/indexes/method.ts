import type { CheckSettings, MethodSettings, NodeRule, SpecialAggregate } from "../../contract/indexes-methods";
import type { IndexKind } from "../../engine/data";
import type { Tie } from "../../engine/prices/replacements";
import type { QuoteName } from "../../engine/prices/table";

/** A value that stands in for a leaf's imported one. */
export interface Correction {
  node: number;
  period: string;
  /** It applies only while the project's leaf data are of this kind. */
  kind: IndexKind;
  /** On 100. Null makes the value missing. */
  value: number | null;
}

/** A price that stands in for a quote's imported one. A blank may be filled, and one that is left out is not. */
export interface PriceCorrection extends QuoteName {
  /** It applies only while the sources give this price. Null is a blank. */
  imported: number | null;
  value: number | "blank" | "left-out";
}

/** Nodes and weight sets are named by id, and those that are gone are passed over. */
export interface Method {
  settings: MethodSettings;
  rules: (NodeRule & { node: number })[];
  corrections: Correction[];
  priceCorrections: PriceCorrection[];
  /** The replacements that the user has made, beside those that the files give. */
  ties: Tie[];
  specials: SpecialAggregate[];
  checks: CheckSettings;
  /** The keys of the proposals that the user has turned down. */
  declined: string[];
}

export function defaultMethod(): Method {
  return {
    settings: {
      order: 1,
      missing: "parent",
      currentWeights: [],
      elementary: "jevons",
      priceFill: "none",
      compare: "previous",
      absent: "out",
      window: 13,
      splice: "mean",
      bridge: false,
      reference: null,
      linkSources: false,
    },
    rules: [],
    corrections: [],
    priceCorrections: [],
    ties: [],
    specials: [],
    checks: { tolerance: 0.05, threshold: 5 },
    declined: [],
  };
}
