import type { ReviewChoices } from "../../contract/review-choices";
import type { Hold } from "../../contract/review-terms";
import type { Document, WeightSet } from "../document";
import type { Change } from "../store";
import { checkOpen } from "./rules";
import { reviewOf, withReview } from "./state";

export function setHold(document: Document, hold: Hold): Change {
  const whole = { nothing: "no total", parent: "the parent's total", total: "the grand total" };
  return {
    document: { ...document, review: { ...document.review, hold } },
    summary: `Hold ${typeof hold === "number" ? `the totals of level ${hold}` : whole[hold]} when a weight is edited`,
  };
}

export function requireReasons(document: Document, reasonsRequired: boolean): Change {
  return {
    document: { ...document, review: { ...document.review, reasonsRequired } },
    summary: reasonsRequired ? "Require reasons before sign-off" : "Stop requiring reasons before sign-off",
  };
}

export function saveChoices(document: Document, set: WeightSet, choices: ReviewChoices): Change {
  checkOpen(set);
  const given = Object.fromEntries(Object.entries(choices).filter(([, value]) => value !== undefined));
  const same = JSON.stringify(given) === JSON.stringify(reviewOf(document, set).choices);
  return {
    document: same ? document : withReview(document, set, { choices: given }),
    summary: `Change how ${set.name} is compared`,
  };
}
