import type { ReviewViewParams } from "../../contract/review";
import { calendarPeriod } from "../../engine/periods";
import type { Document, Version, WeightSet } from "../document";
import { basketsOf } from "../baskets";
import { versionOf } from "../tree";
import { importedReferenceOf } from "../weight-sets";
import { restatedParts, restatedWeights, withRetiredLeaves } from "./restated";
import { reviewOf } from "./state";

/** By id, on the leaves of the set under review and those that were retired since, and on the parts of merged leaves. */
export type RestatedWeights = Pick<WeightSet, "weights" | "partWeights">;

/** The weights that a set is compared with. */
export interface Counterpart extends RestatedWeights {
  against: number | "imported";
  name: string;
  /** Restates other weights of its own leaves in the same way. */
  restate: (weights: Float64Array) => RestatedWeights;
  reference: string | null;
  /** The version of the set under review, with those retired leaves. */
  version: Version;
}

/** Where an office links twice a year, last year's basket is not the one before. */
function earlierBasket(document: Document, set: WeightSet): WeightSet | undefined {
  const baskets = basketsOf(document);
  const earlier = baskets.slice(0, baskets.indexOf(set));
  const start = calendarPeriod(set.start ?? "");
  const yearBefore = earlier.find((other) => {
    const period = calendarPeriod(other.start ?? "");
    return start && period?.perYear === start.perYear && period.serial === start.serial - start.perYear;
  });
  return yearBefore ?? earlier.at(-1);
}

/** By default a basket is compared with last year's, or else with itself as imported, and a scenario with its origin. */
export function counterpartOf(
  document: Document,
  set: WeightSet,
  against: ReviewViewParams["against"],
): Counterpart | null {
  if (against === "nothing") return null;
  const version = versionOf(document, set);
  const imported = set.imported && {
    against: "imported" as const,
    name: "As imported",
    weights: set.imported,
    partWeights: set.partWeights,
    restate: (weights: Float64Array) => ({ weights, partWeights: set.partWeights }),
    reference: importedReferenceOf(set),
    version,
  };
  if (against === "imported" && imported) return imported;
  const find = (id: unknown): WeightSet | undefined =>
    document.weightSets.find((other) => other.id === id && other !== set);
  const other =
    find(against) ??
    (set.basket
      ? earlierBasket(document, set)
      : (find(reviewOf(document, set).copiedFrom) ?? basketsOf(document).at(-1)));
  if (!other) return imported;
  const old = versionOf(document, other);
  const restate = (weights: Float64Array): RestatedWeights => ({
    weights: restatedWeights(old, weights, version, set.weights),
    partWeights: restatedParts(old, weights, other.partWeights, version, set.partWeights),
  });
  return {
    against: other.id,
    name: other.name,
    ...restate(other.weights),
    restate,
    reference: other.reference,
    version: withRetiredLeaves(version, old),
  };
}
