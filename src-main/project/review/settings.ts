import type { Hold } from "../../contract/review-terms";
import type { Document } from "../document";
import type { Change } from "../store";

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
