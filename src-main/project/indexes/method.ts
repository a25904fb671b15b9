import type { CheckSettings, MethodSettings, NodeRule, SpecialAggregate } from "../../contract/indexes-methods";
import type { IndexKind } from "../../engine/data";

/** A value that stands in for a leaf's imported one. */
export interface Correction {
  node: number;
  period: string;
  /** It applies only while the project's leaf data are of this kind. */
  kind: IndexKind;
  /** On 100. Null makes the value missing. */
  value: number | null;
}

/** Nodes and weight sets are named by id, and those that are gone are passed over. */
export interface Method {
  settings: MethodSettings;
  rules: (NodeRule & { node: number })[];
  corrections: Correction[];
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
      reference: null,
      linkSources: false,
    },
    rules: [],
    corrections: [],
    specials: [],
    checks: { tolerance: 0.05, threshold: 5 },
    declined: [],
  };
}
