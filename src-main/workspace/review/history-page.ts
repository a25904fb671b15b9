import type { DecimalMark } from "../../contract/number-format";
import type { HistoryFilter } from "../../contract/review";
import type { ChangedValue, HistoryEntry, HistoryPage } from "../../contract/review-answers";
import type { Document } from "../../project/document";
import type { HistoryRecord } from "../../project/history";
import {
  concerns,
  countValues,
  nameOfSubject,
  type RecordedValue,
  recordedValues,
} from "../../project/review/changed-values";
import { isSealed, lacksReason } from "../../project/review/sign-off";
import type { Project } from "../../project/store";
import { allNodesOf, findPosition } from "../../project/tree";
import { formatChanges } from "./format-changes";
import { isRevertible } from "./revert-record";

export function changedValues(
  document: Document,
  record: HistoryRecord,
  branch: number,
  most: number,
  mark: DecimalMark,
): ChangedValue[] {
  const values: RecordedValue[] = [];
  for (const value of recordedValues(document, record, branch)) if (values.push(value) === most) break;
  return formatChanges(values, mark).map(({ node, field, before, after }) => ({
    node,
    name: nameOfSubject(document, node),
    field,
    before,
    after,
  }));
}

export function historyPage(
  { document, history }: Project,
  filter: HistoryFilter,
  { skip, count }: { skip: number; count: number },
  mark: DecimalMark,
): HistoryPage {
  const tree = allNodesOf(document);
  const branch = filter.node === null ? -1 : findPosition(tree, filter.node);
  const passes = (record: HistoryRecord): boolean =>
    (!filter.withoutReason || lacksReason(record)) &&
    (!filter.weightsOnly || record.weights.length > 0) &&
    (filter.node === null || (branch >= 0 && concerns(tree, record, branch)));
  const found: HistoryRecord[] = [];
  for (let i = history.length - 1; i >= 0 && found.length <= skip + count; i--) {
    if (passes(history[i])) found.push(history[i]);
  }
  const entries = found.slice(skip, skip + count).map((record): HistoryEntry => {
    const { id, who, when, summary, reason } = record;
    return {
      id,
      who,
      when,
      summary,
      reason,
      lacksReason: lacksReason(record),
      sealed: isSealed(document, record),
      revertible: isRevertible(record),
      first: changedValues(document, record, branch, 1, mark)[0] ?? null,
      valueCount: countValues(tree, record, branch),
    };
  });
  return { entries, more: found.length > skip + count };
}
