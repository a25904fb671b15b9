import { formatNumber } from "../../contract/number-format";
import { sameWeight } from "../../engine/weights/retarget";
import { remember } from "../../engine/remember";
import type { Document, WeightSet } from "../document";
import { differs } from "../indexes/revisions";
import { reviewChart } from "./chart";
import { WeightComparison } from "./comparison";
import { sealOf } from "./state";
import type { Seal } from "./model";

/** In index points. Computing the same effect again can differ by floating-point error. */
const EFFECT_ROUNDING = 1e-9;

function sameOldWeights({ report, choices }: Seal, { counterpart, old, tree }: WeightComparison): boolean {
  const signed = report.weights.columns.find(({ key }) => key === "old")?.values as Float64Array | undefined;
  if ((counterpart?.against ?? "nothing") !== choices.against) return false;
  return !signed || (signed.length === tree.size && signed.every((weight, at) => sameWeight(weight, old!.weights[at])));
}

/** Whether the index and each effect are as signed. Periods that have been added since do not count. */
function sameFigures({ report }: Seal, comparison: WeightComparison): boolean {
  const chart = reviewChart(comparison, 0, "points");
  if (!report.chart || !chart) {
    const signed = report.weights.columns.find(({ key }) => key === "influence")?.values as Float64Array | undefined;
    const same = (influence: number, at: number): boolean =>
      !(Math.abs(influence - comparison.influence(at)) > EFFECT_ROUNDING);
    return !report.chart && !chart && !signed === !comparison.trial && (signed?.every(same) ?? true);
  }
  const effects = report.weights.columns.find(({ key }) => key === "effect")!.values as Float64Array;
  return (
    (["before", "after"] as const).every((line) =>
      report.chart!.periods.every(
        (period, i) => !differs(report.chart![line][i] ?? NaN, chart[line][chart.periods.indexOf(period)] ?? NaN),
      ),
    ) && effects.every((effect, at) => !(Math.abs(effect - comparison.effect(at)) > EFFECT_ROUNDING))
  );
}

function effectsCompared({ report, choices }: Seal, comparison: WeightComparison): string {
  const at = report.chart?.periods.indexOf(choices.period ?? "") ?? -1;
  const now = comparison.indexChange();
  if (at < 0 || !now || now.change === null || now.period !== choices.period) return "";
  const signed = (report.chart!.after[at] ?? NaN) - (report.chart!.before[at] ?? NaN);
  const [was, is] = [signed, now.change].map((change) => formatNumber(change, { decimals: now.decimals, plus: true }));
  return was === is ? "" : ` The effect in ${now.period} was signed as ${was}, and would now be ${is}.`;
}

const changesSince = remember((document: Document, set: WeightSet, seal: Seal): string[] => {
  const comparison = new WeightComparison(document, { weightSet: set.id });
  const effects = effectsCompared(seal, comparison);
  if (!sameOldWeights(seal, comparison))
    return [`The weights that it was compared with have changed since the sign-off.${effects}`];
  if (!sameFigures(seal, comparison))
    return [`The data, the method or another basket have changed since the sign-off.${effects}`];
  const [last, signed] = [reviewChart(comparison, 0, "points"), seal.report.chart].map((chart) =>
    chart?.periods.at(-1),
  );
  return last === signed
    ? []
    : [`Data up to ${last} have been added since the sign-off. They change no signed figure.`];
});

/** How a comparison of a signed-off set differs from the one that was signed. */
export function sinceSignOff(comparison: WeightComparison): string[] {
  const { document, set, pinned } = comparison;
  const seal = sealOf(document, set);
  if (!set.signOff) return [];
  if (!seal) return ["It was signed off before reports were sealed, so its figures are worked out afresh."];
  const other = (["against", "basis", "index", "period"] as const).some((key) => pinned[key] !== seal.choices[key]);
  return [...changesSince(document, set, seal), ...(other ? ["This is not the comparison that was signed."] : [])];
}
