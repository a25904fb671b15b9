import type { ReviewChart } from "../../contract/review-answers";
import type { Calculation } from "../indexes/calculation";
import { nameOf } from "../tree";
import type { WeightComparison } from "./comparison";

/** The lines start a little before the basket, to show where the two part. */
const PERIODS_BEFORE = 3;
/** An effect below this is floating-point error, and gets no bar. */
const NO_EFFECT = 1e-10;

/** The index before and after over the basket's periods, and bars that add up to the change in it or in its rate. */
export function reviewChart(comparison: WeightComparison, bars: number, unit = comparison.unit): ReviewChart | null {
  const { trial, tree } = comparison;
  const [before, after, effects] = [
    comparison.before(),
    comparison.after(),
    unit === "rate" ? comparison.rateEffects() : comparison.effects(),
  ];
  if (!trial || !before || !after || !effects) return null;
  const { basket, target, t } = trial;
  const first = Math.max(0, basket.first - PERIODS_BEFORE);
  const periods = trial.periods.slice(first, Math.max(basket.end, t + 1));
  const line = (calculation: Calculation): (number | null)[] =>
    periods.map((_, i) => trial.level(calculation, first + i) || null);
  const largest = comparison
    .largest("effect", bars)
    .map((at) => ({ node: tree.ids[at], name: nameOf(tree, at), effect: effects.of(at) }));
  const rest = [
    { name: "All other leaves", effect: largest.reduce((left, bar) => left - bar.effect, effects.of(target)) },
    { name: "Remainder", effect: effects.remainder },
  ].flatMap((bar) => (Math.abs(bar.effect) > NO_EFFECT ? { ...bar, node: null } : []));
  return { periods, before: line(before), after: line(after), effects: [...largest, ...rest] };
}
