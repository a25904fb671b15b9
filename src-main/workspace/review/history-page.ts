import { type DecimalMark, formatNumber, weightDecimals } from "../../contract/number-format";
import type { HistoryFilter } from "../../contract/review";
import type { ChangedValue, HistoryEntry, HistoryPage } from "../../contract/review-answers";
import type { Document } from "../../project/document";
import type { HistoryRecord } from "../../project/history";
import { concerns, countValues, nameOfNode, recordedValues } from "../../project/review/changed-values";
import { isSealed, lacksReason } from "../../project/review/sign-off";
import type { Project } from "../../project/store";
import { findPosition, treeOf } from "../../project/tree";
import { isRevertible } from "./revert-record";

/** Two weights with the same decimals: enough to be exact or to give six digits, and to tell them apart. */
export function weightPair(before: number, after: number, mark: DecimalMark): { before: string; after: string } {
  let decimals = weightDecimals([before || 0, after || 0], Math.max(before || 0, after || 0) * 10);
  while (decimals < 12 && before !== after && before.toFixed(decimals) === after.toFixed(decimals)) decimals++;
  return { before: formatNumber(before, { decimals }, mark), after: formatNumber(after, { decimals }, mark) };
}

export function changedValues(
  document: Document,
  record: HistoryRecord,
  branch: number,
  most: number,
  mark: DecimalMark,
): ChangedValue[] {
  const values: ChangedValue[] = [];
  for (const { node, field, before, after } of recordedValues(document, record, branch)) {
    const texts =
      typeof before === "number" && typeof after === "number"
        ? weightPair(before, after, mark)
        : { before: String(before), after: String(after) };
    if (values.push({ node, name: nameOfNode(document, node), field, ...texts }) === most) break;
  }
  return values;
}

export function historyPage(
  { document, history }: Project,
  filter: HistoryFilter,
  { skip, count }: { skip: number; count: number },
  mark: DecimalMark,
): HistoryPage {
  const tree = treeOf(document);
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
