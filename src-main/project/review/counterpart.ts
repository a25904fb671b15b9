import type { ReviewView } from "../../contract/review";
import { calendarPeriod } from "../../engine/periods";
import type { Document, WeightSet } from "../document";
import { basketsOf } from "../weight-sets";
import { reviewOf } from "./state";

/** The weights that a set is compared with. */
export interface Counterpart {
  against: number | "imported";
  name: string;
  /** By id. */
  weights: Float64Array;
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
export function counterpartOf(document: Document, set: WeightSet, against: ReviewView["against"]): Counterpart | null {
  if (against === "nothing") return null;
  const imported = set.imported && { against: "imported" as const, name: "As imported", weights: set.imported };
  if (against === "imported" && imported) return imported;
  const find = (id: unknown): WeightSet | undefined =>
    document.weightSets.find((other) => other.id === id && other !== set);
  const other =
    find(against) ??
    (set.basket
      ? earlierBasket(document, set)
      : (find(reviewOf(document, set).copiedFrom) ?? basketsOf(document).at(-1)));
  return other ? { against: other.id, name: other.name, weights: other.weights } : imported;
}
