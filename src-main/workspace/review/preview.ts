import { type DecimalMark, formatNumber } from "../../contract/number-format";
import type { BulkPreview } from "../../contract/review-answers";
import { leavesOf } from "../../engine/hierarchy";
import { sameWeight } from "../../engine/weights/retarget";
import type { WeightSet } from "../../project/document";
import type { WeightComparison } from "../../project/review/comparison";
import { applyReviewRules } from "../../project/review/rules";
import { reviewOf } from "../../project/review/state";
import type { Change } from "../../project/store";
import { nameOf } from "../../project/tree";
import { weightSetOf } from "../../project/baskets";
import { summedOn } from "../../project/weight-sets";
import { formatChanges } from "./format-changes";

const MOST_PREVIEWED = 100;

/** What a change would do to the set under review. */
export function bulkPreviewOf(comparison: WeightComparison, change: Change, mark: DecimalMark): BulkPreview {
  const { tree, now, trial, review } = comparison;
  const document = applyReviewRules(comparison.document, change.document);
  const set = weightSetOf(document, comparison.set.id);
  const { weights, total } = summedOn(tree, set.weights);
  const sizes = weights.map((weight, at) => Math.abs((weight || 0) - (now.weights[at] || 0)));
  const changed = leavesOf(tree, -1)
    .filter((at) => !sameWeight(weights[at], now.weights[at]))
    .sort((a, b) => sizes[b] - sizes[a]);
  const { statuses } = reviewOf(document, set);
  const format = { decimals: comparison.effectDecimals };
  const indexWith = (tried: WeightSet): string =>
    formatNumber(trial?.level(trial.with(tried.weights, tried.reference)) ?? NaN, format, mark);
  const [before, after] = [comparison.set, set].map(({ reference }) => reference ?? "their link");
  return {
    changed: changed.length,
    lapsing: statuses.reduce((count, status, node) => count + Number(status !== review.statuses[node]), 0),
    total: formatChanges([{ before: now.total, after: sameWeight(now.total, total) ? now.total : total }], mark)[0],
    reference: before === after ? null : { before, after },
    index: trial && {
      name: `${nameOf(tree, trial.target)}, ${trial.periods[trial.t]}${trial.basket.set.id === set.id ? "" : `, tried in the place of ${trial.basket.set.name}`}`,
      before: indexWith(comparison.set),
      after: indexWith(set),
    },
    largest: formatChanges(
      changed.slice(0, MOST_PREVIEWED).map((at) => ({
        node: tree.ids[at],
        name: nameOf(tree, at),
        field: "Weight",
        before: now.weights[at],
        after: weights[at],
      })),
      mark,
    ),
  };
}
