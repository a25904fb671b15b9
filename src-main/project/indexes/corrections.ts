import { slipOfMark } from "../../contract/doubtful-figure";
import type { ShownFigure } from "../../contract/indexes-methods";
import { type DecimalMark, editableNumber, parseTypedNumber } from "../../contract/number-format";
import { type Problem, Refusal } from "../../contract/problem";
import { divisorOf } from "../../engine/indexes/aggregation";
import { basketAt } from "../../engine/indexes/plan";
import type { Document } from "../document";
import type { FieldChange } from "../history";
import type { Change } from "../store";
import { findPosition, nameOf } from "../tree";
import { type Calculation, calculate, calculationOf } from "./calculation";
import type { Correction } from "./method";

/** The views in which a leaf's figure can be typed over. */
export type CorrectableFigure = Extract<ShownFigure, "fixed-base" | "period-on-period" | "data">;

export interface TypedValue {
  at: number;
  t: number;
  text: string;
}

const ROUNDING = 1e-9;

const keyOf = ({ node, period }: { node: number; period: string }): string => `${node} ${period}`;
const inWords = (value: number | null): string => editableNumber(value ?? NaN) || "missing";

function dataValue({ data }: Calculation, which: "imported" | "corrected", at: number, t: number): number {
  return (data[which].rows[at]?.[t] ?? NaN) * (100 / data[which].scale);
}

function shownValue(calculation: Calculation, show: CorrectableFigure, at: number, t: number): number {
  if (show === "data") return dataValue(calculation, "corrected", at, t);
  return show === "fixed-base" ? calculation.level(at, t) : 100 * calculation.relative(at, t);
}

/** The value in the leaf's data, on 100, or the one that its imputation amounts to. */
function standingValue({ sides: [series], baskets, periods, data }: Calculation, at: number, t: number): number {
  const { rows, scale } = series.plan.leaves;
  if (data.corrected.rows[at]![t] > 0) return data.corrected.rows[at]![t] * (100 / scale);
  if (rows[at]![t] > 0 || basketAt(baskets, t) < 0) return rows[at]![t] * (100 / scale);
  const values = new Float64Array(periods.length);
  series.values(at, values);
  return values[t] * divisorOf(series.aggregation, at, basketAt(baskets, t)) * (100 / scale);
}

/** The data values that make the view show what was typed. `wanted` is in order of node and period. */
function dataValuesFor(
  calculation: Calculation,
  show: CorrectableFigure,
  wanted: { at: number; t: number; value: number }[],
): number[] {
  const { kind, anchor, baskets, data, sides } = calculation;
  const asStated = !anchor && baskets.length === 1 && baskets[0].link < 0 && sides[0].plan.leaves === data.corrected;
  const asTyped = kind === "period-on-period" || asStated;
  if (show === "data" || (show === kind && asTyped)) return wanted.map(({ value }) => value);
  let carried = 1;
  return wanted.map(({ at, t, value }, i) => {
    const before = wanted[i - 1];
    if (before?.at !== at || (kind === "fixed-base" && before.t !== t - 1)) carried = 1;
    const change = value / shownValue(calculation, show, at, t);
    // Between levels and changes, what was typed in the periods before has moved this one's base.
    const factor = show === kind ? change : kind === "fixed-base" ? change * carried : change / carried;
    if (value > 0) carried = kind === "fixed-base" ? factor : change;
    return standingValue(calculation, at, t) * factor;
  });
}

function withCorrections(document: Document, corrections: Correction[]): Document {
  return { ...document, method: { ...document.method, corrections } };
}

/** Corrects the leaves' data so that the view shows what was typed. A blank makes a value missing. */
export function correctValues(
  document: Document,
  show: CorrectableFigure,
  typed: TypedValue[],
  mark: DecimalMark,
): Change {
  const calculation = calculate(document);
  const { tree, periods } = calculation;
  const { kind } = calculation.feeds;
  const problemAt = ({ at, t }: { at: number; t: number }, cause: string): Problem => ({
    code: tree.codes[at],
    node: tree.ids[at],
    message: `${periods[t]}: ${cause}`,
  });
  const wanted = typed
    .map((cell) => ({ ...cell, value: parseTypedNumber(cell.text, mark) ?? 0 }))
    .sort((a, b) => a.at - b.at || a.t - b.t);
  const invalid = wanted.filter(({ value }) => value <= 0);
  if (invalid.length > 0)
    throw new Refusal(invalid.map((cell) => problemAt(cell, `"${cell.text}" is not an index. Type a number above 0.`)));
  const slips = wanted.flatMap((cell) => {
    const slip = slipOfMark(cell.text, mark, shownValue(calculation, show, cell.at, cell.t) || 100);
    return slip ? problemAt(cell, slip) : [];
  });
  if (slips.length > 0) throw new Refusal(slips);

  const corrections = new Map(document.method.corrections.map((correction) => [keyOf(correction), correction]));
  const fields: FieldChange[] = [];
  dataValuesFor(calculation, show, wanted).forEach((exact, i) => {
    const { at, t } = wanted[i];
    const value = exact > 0 && Number.isFinite(exact) ? Number(exact.toPrecision(15)) : null;
    const factor = calculation.feeds.linkFactor(tree.codes[at], periods[t]);
    const correction = { node: tree.ids[at], period: periods[t], kind, value: value && value / factor };
    corrections.delete(keyOf(correction));
    if (inWords(value) !== inWords(dataValue(calculation, "imported", at, t)))
      corrections.set(keyOf(correction), correction);
    const before = inWords(dataValue(calculation, "corrected", at, t));
    if (before !== inWords(value))
      fields.push({ node: correction.node, field: `Index in ${periods[t]}`, before, after: inWords(value) });
  });

  const changed = withCorrections(document, [...corrections.values()]);
  const after = calculate(changed);
  const missed = wanted.filter(
    ({ at, t, value }) => value > 0 && !(Math.abs(shownValue(after, show, at, t) / value - 1) < ROUNDING),
  );
  const cause =
    "This figure rests on the reference or a link, which the correction would move too. Choose Leaf data and correct it there.";
  if (missed.length > 0) throw new Refusal(missed.map((cell) => problemAt(cell, cause)));
  const [{ at, t }] = wanted;
  return {
    document: changed,
    summary:
      wanted.length === 1 ? `Correct ${nameOf(tree, at)} in ${periods[t]}` : `Correct ${wanted.length} index values`,
    subjects: [...new Set(wanted.map((cell) => tree.ids[cell.at]))],
    fields,
  };
}

/** Takes back one correction, or with null all of them. */
export function restoreValues(document: Document, cell: { node: number; period: string } | null): Change {
  const { corrections } = document.method;
  const goes = (correction: Correction): boolean => !cell || keyOf(correction) === keyOf(cell);
  const going = corrections.filter(goes);
  if (going.length === 0) throw new Refusal("There is no correction to take back.");
  const calculation = calculationOf(document);
  const imported = (node: number, period: string): number | null =>
    calculation &&
    dataValue(calculation, "imported", findPosition(calculation.tree, node), calculation.periods.indexOf(period));
  return {
    document: withCorrections(
      document,
      corrections.filter((correction) => !goes(correction)),
    ),
    summary: cell ? `Restore the imported value in ${cell.period}` : "Restore all imported values",
    subjects: [...new Set(going.map(({ node }) => node))],
    fields: going.map(({ node, period, value }) => ({
      node,
      field: `Index in ${period}`,
      before: inWords(value),
      after: inWords(imported(node, period)),
    })),
  };
}
