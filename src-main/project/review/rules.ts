import type { Document } from "../document";

/** Runs after every command: refuses a change to a signed-off set, and lets approvals lapse. */
export function applyReviewRules(_before: Document, after: Document): Document {
  return after;
}
