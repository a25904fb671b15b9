import { Refusal } from "../../contract/problem";
import type { Document, WeightSet } from "../document";
import type { HistoryRecord } from "../history";
import type { Change, Project } from "../store";
import { withWeightSet } from "../weight-sets";
import { type WeightComparison, weightComparisonOf } from "./comparison";
import type { Report } from "./report";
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

/** Signs a set, and seals its comparison with the report that `reportOf` makes of the signed set. */
export function signOff(
  { document, history }: Project,
  set: WeightSet,
  { who, when }: { who: string; when: string },
  reportOf: (comparison: WeightComparison) => Report,
): Change {
  checkOpen(set);
  const missing = document.review.reasonsRequired ? unexplainedChanges(history, set).length : 0;
  if (missing > 0) {
    const changes = missing === 1 ? "1 change has" : `${missing} changes have`;
    throw new Refusal(`This project needs a reason for every manual change before sign-off, and ${changes} none.`);
  }
  const signed = withWeightSet(document, { ...set, signOff: { who, when } });
  const comparison = weightComparisonOf(signed, { weightSet: set.id });
  const seal = {
    weightSet: set.id,
    name: set.name,
    who,
    when,
    choices: comparison.pinned,
    report: reportOf(comparison),
  };
  const review = { ...signed.review, seals: [...signed.review.seals, seal] };
  return { document: { ...signed, review }, summary: `Sign off ${set.name}` };
}

export function reopen(document: Document, set: WeightSet): Change {
  return { document: withWeightSet(document, { ...set, signOff: null }), summary: `Reopen ${set.name}` };
}

/** Whether a record changed a set that is now signed off. */
export function isSealed(document: Document, record: HistoryRecord): boolean {
  return document.weightSets.some(
    (set) => set.signOff !== null && (changesWeightsOf(record, set) || record.from === set.id),
  );
}
