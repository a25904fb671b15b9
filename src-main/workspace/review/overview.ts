import { type DecimalMark, formatNumber } from "../../contract/number-format";
import type { NamedFigure, ReviewOverview } from "../../contract/review-answers";
import { REVIEW_COLUMNS, type ReviewColumn } from "../../contract/review-terms";
import { completeSpans } from "../../engine/indexes/calendar";
import { describeLoss } from "../../project/derivation/trace";
import type { HistoryRecord } from "../../project/history";
import type { WeightComparison } from "../../project/review/comparison";
import { unexplainedChanges } from "../../project/review/sign-off";
import { sinceSignOff } from "../../project/review/since-sign-off";
import { findPosition } from "../../project/tree";
import { columnsOnBasis, reviewColumns } from "../../sheets/review/columns";

/**
 * Weights are wanted at the prices of their link, since the index itself applies every later change of price. A basket
 * that starts after the data end has not reached its link. A period that cannot be known is blank, for the user to choose.
 */
function suggestedUpdate({ set, trial }: WeightComparison): ReviewOverview["priceUpdate"] {
  if (!trial) return null;
  const { periods, basket, t } = trial;
  const isToCome = set.basket && basket.set.id !== set.id;
  return isToCome
    ? { reference: set.reference ?? periods[Math.max(0, basket.link)], period: periods[t] }
    : { reference: set.reference ?? "", period: periods[basket.link] ?? "" };
}

export function reviewOverviewOf(comparison: WeightComparison, history: readonly HistoryRecord[]): ReviewOverview {
  const { document, set, tree, now, trial } = comparison;
  const progress = comparison.progress();
  const periods = trial?.periods ?? [];
  const unexplained = unexplainedChanges(history, set);
  const last = unexplained.at(-1);
  return {
    weightSet: set.id,
    against: comparison.counterpart?.against ?? "nothing",
    hasImported: set.imported !== null,
    periods,
    years: completeSpans(periods, 1).flatMap(({ label }) => (periods.includes(label) ? [] : label)),
    effectPeriods: periods.slice(trial?.basket.first),
    priceUpdate: suggestedUpdate(comparison),
    index: comparison.indexChange(),
    noIndex: document.sources.length > 0 ? comparison.noIndex : null,
    leaves: progress.leaves[tree.size],
    approved: progress.approved[tree.size],
    approvedShare: progress.approvedWeight[tree.size] / now.total || 0,
    flagged: progress.flagged[tree.size],
    hold: document.review.hold,
    reasonsRequired: document.review.reasonsRequired,
    signOff: set.signOff,
    loss: set.derivation && describeLoss(set.derivation, false),
    sinceSignOff: sinceSignOff(comparison),
    unexplained: unexplained.length,
    lastUnexplained: last && !set.signOff ? { record: last.id, summary: last.summary } : null,
  };
}

const INSPECTED: ReviewColumn[] = ["updated", "share", "shareOfParent", "points", "influence", "effect", "rateEffect"];

export function figuresOfRow(comparison: WeightComparison, node: number, mark: DecimalMark): NamedFigure[] {
  const at = findPosition(comparison.tree, node);
  // The only old weight here is the price-updated one, which must agree with the grid's.
  const columnsOf = comparison.basis === "updated" ? columnsOnBasis : reviewColumns;
  return columnsOf(comparison, at < 0 ? [] : INSPECTED).flatMap((column) => {
    const text = formatNumber(Number(column.value(at)), column.format!, mark);
    return text ? { name: REVIEW_COLUMNS[column.key as ReviewColumn], text, tip: column.tip } : [];
  });
}
