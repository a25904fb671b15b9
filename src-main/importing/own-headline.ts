import type { Problem } from "../contract/problem";
import type { Document } from "../project/document";
import { calculationOf } from "../project/indexes/calculation";
import { publishedComparisonOf } from "../project/indexes/published";
import { nameOf, treeOf } from "../project/tree";
import type { PlannedFile } from "./plan-import";

/** Rounded weights and indexes put a headline off by less than this share. */
const MOST_OFF = 0.003;

/** Warns where a file states the headline itself, and the index that `document` computes from the parts is far from it. */
export function headlineWarnings(document: Document, { file, tables }: PlannedFile): Problem[] {
  const series = tables?.series;
  if (!series || series.kind === "prices" || !series.codes.includes(treeOf(document).codes[0])) return [];
  const calculation = calculationOf(document);
  const comparison = calculation && publishedComparisonOf(document.sources, calculation, 0);
  if (!calculation || !comparison) return [];
  const { ours, published, basis } = comparison;
  const stated = new Set(series.periods);
  const gaps = calculation.periods.map(
    (period, t) => (stated.has(period) && Math.abs(ours[t] / published[t] - 1)) || 0,
  );
  const t = gaps.reduce((worst, gap, other) => (gap > gaps[worst] ? other : worst), 0);
  if (gaps[t] <= MOST_OFF) return [];
  const figures = `${ours[t].toFixed(2)} in ${calculation.periods[t]}, but the file's own figure is ${published[t].toFixed(2)}`;
  const message = `From its parts, ${nameOf(calculation.tree, 0)} comes to ${figures}${basis ? " on the same reference" : ""}. Check the weights, their period and which rows count.`;
  return [{ file: file.name, message, warning: true }];
}
