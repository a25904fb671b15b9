import { Refusal } from "../../contract/problem";
import type { Document, WeightSet } from "../document";
import type { HistoryRecord } from "../history";
import type { Change, Project } from "../store";
import { withWeightSet } from "../weight-sets";
import { checkOpen } from "./rules";

export function changesWeightsOf(record: HistoryRecord, set: WeightSet): boolean {
  return record.weights.some(({ weightSet }) => weightSet === set.id);
}

/** A manual change of weights is what a reason can be required for. */
export function lacksReason(record: HistoryRecord): boolean {
  return record.origin === "manual" && record.weights.length > 0 && record.reason === "";
}

export function unexplainedChanges(history: readonly HistoryRecord[], set: WeightSet): HistoryRecord[] {
  return history.filter((record) => lacksReason(record) && changesWeightsOf(record, set));
}

export function signOff({ document, history }: Project, set: WeightSet, who: string, when: string): Change {
  checkOpen(set);
  const missing = document.review.reasonsRequired ? unexplainedChanges(history, set).length : 0;
  if (missing > 0) {
    const changes = missing === 1 ? "1 change has" : `${missing} changes have`;
    throw new Refusal(`This project needs a reason for every manual change before sign-off, and ${changes} none.`);
  }
  return { document: withWeightSet(document, { ...set, signOff: { who, when } }), summary: `Sign off ${set.name}` };
}

export function reopen(document: Document, set: WeightSet): Change {
  return { document: withWeightSet(document, { ...set, signOff: null }), summary: `Reopen ${set.name}` };
}

/** Whether a record changed a set that is now signed off. */
export function isSealed(document: Document, record: HistoryRecord): boolean {
  return document.weightSets.some((set) => set.signOff !== null && changesWeightsOf(record, set));
}
