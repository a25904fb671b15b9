import type { DecimalMark } from "../../contract/number-format";
import type { ReviewViewParams } from "../../contract/review";
import { ALL_COLUMNS, type Measure, MEASURES, usualColumns } from "../../contract/review-terms";
import { isLeaf } from "../../engine/hierarchy";
import type { Document } from "../../project/document";
import { type WeightComparison, weightComparisonOf } from "../../project/review/comparison";
import { editWeights } from "../../project/review/edit-weights";
import { statusOf } from "../../project/review/state";
import { setNotes } from "../../project/review/statuses";
import type { TypedColumn } from "../../project/review/weight-entry";
import type { Change } from "../../project/store";
import { positionOf, treeOf } from "../../project/tree";
import { type CellEdit, type CellPlace, labelColumn, type Sheet } from "../sheet";
import { columnsOnBasis, reviewColumns } from "./columns";

/** Lets a change of exactly 5%, which floating point may make 4.999…, reach a threshold of 5. */
const THRESHOLD_SLACK = 1e-9;

function hasMeasure({ trial, old }: WeightComparison, measure: Measure): boolean {
  const [needsIndex, needsOld] = [["influence", "effect"].includes(measure), !["influence", "share"].includes(measure)];
  return (!needsIndex || trial !== null) && (!needsOld || old !== null);
}

/** The rows to review are the leaves that have or had a weight, and whatever is flagged. */
function filterOf(comparison: WeightComparison, { statuses, thresholds }: ReviewViewParams): (at: number) => boolean {
  const { tree, review } = comparison;
  const { leaves } = comparison.progress();
  const tests = MEASURES.filter((measure) => thresholds?.[measure] && hasMeasure(comparison, measure)).map(
    (measure) => {
      const [sizeAt, least] = [comparison.sizesBy(measure), thresholds![measure]! * (1 - THRESHOLD_SLACK)];
      return (at: number) => sizeAt(at) >= least;
    },
  );
  return (at) => {
    const status = statusOf(review, tree.ids[at]);
    if (status !== "flagged" && !(isLeaf(tree, at) && leaves[at] > 0)) return false;
    return (statuses?.includes(status) ?? true) && tests.every((passes) => passes(at));
  };
}

/** A queue by a measure that the comparison lacks is by change, or else by share. */
function queueOrder(comparison: WeightComparison, wanted: Measure): Int32Array {
  return comparison.ranked([wanted, "change" as const].find((measure) => hasMeasure(comparison, measure)) ?? "share");
}

function editReviewCells(
  { document, set, tree }: WeightComparison,
  typed: CellEdit[],
  mark: DecimalMark,
  kept: CellPlace[] = [],
): Change {
  const edits = typed.map((edit) => ({ ...edit, at: positionOf(treeOf(document, set), tree.ids[edit.at]) }));
  const notes = edits.filter(({ column }) => column === "note");
  const weights = edits.flatMap(({ at, column, text }) =>
    column === "note" ? [] : { at, text, as: column as TypedColumn },
  );
  if (weights.length === 0) return setNotes(document, set, notes);
  const keptWeights = kept.flatMap(({ at, column }) => (column === "note" ? [] : tree.ids[at]));
  const change = editWeights(document, set, weights, mark, keptWeights);
  if (notes.length === 0) return change;
  const noted = setNotes(change.document, set, notes);
  return { ...change, document: noted.document, fields: noted.fields, from: noted.from };
}

export function reviewSheet(document: Document, view: ReviewViewParams): Sheet {
  const comparison = weightComparisonOf(document, view);
  const { tree, set } = comparison;
  const { queue } = view;
  const wanted =
    view.columns ?? usualColumns({ ...view, basis: view.basis ?? comparison.basis, unit: comparison.unit });
  // Where there is no annual rate, the effect is shown in index points.
  const possible = wanted.map((key) => (key === "rateEffect" && comparison.yearEarlier < 0 ? "effect" : key));
  const shown = ALL_COLUMNS.filter((key) => key === "weight" || possible.includes(key));
  // The command line names no columns, and scripts rely on the ones that it prints.
  const columns = (view.columns ? columnsOnBasis : reviewColumns)(comparison, shown);
  const filtered = view.statuses !== undefined || Object.values(view.thresholds ?? {}).some(Boolean);
  return {
    title: `Review of ${set.name}`,
    tree,
    columns: [{ ...labelColumn(tree), width: 290 }, ...columns],
    showsCodes: true,
    filter: filtered || queue ? filterOf(comparison, view) : undefined,
    list: queue && (() => queueOrder(comparison, queue)),
    edit: (edits, mark, kept) => editReviewCells(comparison, edits, mark, kept),
  };
}
