import type { IndexesView } from "../../../contract/indexes";
import type { WorkingLine } from "../../../contract/indexes-answers";
import { PUBLISHED } from "../../../contract/indexes-methods";
import { earlierPeriods } from "../../../engine/indexes/calendar";
import { sharesIn } from "../../../engine/indexes/contributions";
import { geometricShare } from "../../../engine/indexes/mean";
import { basketAt } from "../../../engine/indexes/plan";
import { anchoredNode, combined, meanOver } from "../../../engine/indexes/price-index";
import { byCell } from "../../../engine/indexes/rows";
import { weightSetOf } from "../../baskets";
import type { Document } from "../../document";
import { nameOf } from "../../tree";
import { calculate, type IndexFigures } from "../calculation";
import { periodContributionsOf } from "../changes";
import { basketWeights, imputedWeights } from "../imputed-weight";
import { publishedComparisonOf } from "../published";
import { averageOf, type ShownPeriod, targetOf } from "../shown";
import { cellOf, joined, weightInMean } from "./own-steps";

/** A cell of the Indexes view. `t` is the last of its periods, and `result` its value. */
export interface ExplainedCell {
  document: Document;
  figures: IndexFigures;
  view: IndexesView;
  at: number;
  column: ShownPeriod;
  t: number;
  result: number;
}

function chainedLevels({ figures, at }: ExplainedCell): Float64Array {
  const levels = new Float64Array(figures.periods.length);
  combined(figures.sides, "levels")(at, levels);
  return levels;
}

/** From the value that entered the mean to the index on its own reference. */
function chainSteps(cell: ExplainedCell, value: number): WorkingLine[] {
  const { figures, t } = cell;
  const { baskets } = figures.sides[0].plan;
  const base = figures.kind === "period-on-period" ? t - 1 : (baskets[basketAt(baskets, t)]?.link ?? -1);
  if (base < 0 || Number.isNaN(value)) return [];
  const levels = chainedLevels(cell);
  const symbols = `I(${figures.periods[base]}) × change / 100`;
  return [{ label: "Chained", symbols, working: [levels[base], " × ", value, " / ", 100], result: levels[t] }];
}

function levelSteps(cell: ExplainedCell, value: number): WorkingLine[] {
  const { document, figures, at, t, column, result } = cell;
  const steps = chainSteps(cell, value);
  const { anchor, sides, tree } = figures;
  const anchored = anchor ? anchoredNode(sides[0].plan, anchor, at) : -1;
  if (anchor && anchored >= 0) {
    const own = chainedLevels({ ...cell, at: anchored });
    const reference = document.method.settings.reference ?? weightSetOf(document, null).reference;
    const base = `${anchor.periods.length > 1 ? "mean of " : ""}I(${reference === PUBLISHED ? "first link" : reference})`;
    steps.push({
      label: `Rebased to ${reference === PUBLISHED ? "the published level" : reference}${anchored === at ? "" : `, as ${nameOf(tree, anchored)} is`}`,
      symbols: `${reference === PUBLISHED ? "published" : 100} × I / ${base}`,
      working: [
        anchor.levelOf(anchored),
        " × ",
        chainedLevels(cell)[t],
        " / ",
        anchor.periods.length > 0 ? meanOver(own, anchor.periods) : 100,
      ],
      result: figures.level(at, t),
    });
  }
  if (column.periods.length === 1) return steps;
  const terms = column.periods.map((period) => [figures.level(at, period)]);
  const working = ["(", ...joined(terms, " + "), ") / ", terms.length];
  return [...steps, { label: `Average of ${column.label}`, symbols: "Σ I / n", working, result }];
}

/** The change over the period before, on 100. */
function relativeSteps(cell: ExplainedCell, value: number): WorkingLine[] {
  const { figures, at, t } = cell;
  const { baskets } = figures.sides[0].plan;
  if (figures.kind === "period-on-period" || baskets[basketAt(baskets, t)]?.first === t) return [];
  const before = 100 * cellOf(figures, combined(figures.sides, "growth"), at, t - 1);
  const symbols = `100 × X(${figures.periods[t]}) / X(${figures.periods[t - 1]})`;
  const result = 100 * figures.relative(at, t);
  return [{ label: "On the period before", symbols, working: [100, " × ", value, " / ", before], result }];
}

function rateSteps(cell: ExplainedCell, value: number): WorkingLine[] {
  const { figures, view, at, t, result } = cell;
  if (view.over !== "year") {
    const working = [100 * figures.relative(at, t), " − ", 100];
    return [...relativeSteps(cell, value), { label: "Rate over a period, %", symbols: "x − 100", working, result }];
  }
  const [levels, earlier] = [chainedLevels(cell), earlierPeriods(figures.periods, "year")[t]];
  const symbols = `100 × (I(${figures.periods[t]}) / I(${figures.periods[earlier]}) − 1)`;
  const working = [100, " × (", levels[t], " / ", levels[earlier], " − ", 1, ")"];
  return [...chainSteps(cell, value), { label: "Rate over a year, %", symbols, working, result }];
}

function contributionSteps(cell: ExplainedCell, value: number): WorkingLine[] {
  const { figures, view, at, t, result } = cell;
  const { sides, periods } = figures;
  const target = targetOf(figures, view);
  const overPeriod = byCell(periods.length, periodContributionsOf(figures, target));
  const relativeOf = (side: number, node: number): number =>
    cellOf(figures, combined([sides[side]], "relatives"), node, t);
  const terms = sides.map((series, side) => {
    const ofSide = sides[1] ? geometricShare(relativeOf(side, target), relativeOf(1 - side, target)) : 1;
    const share = ofSide * cellOf(figures, sharesIn([series], target, "all"), at, t);
    return share === 0 ? [0] : [share, " × (", 100 * relativeOf(side, at), " − ", 100, ")"];
  });
  const steps = relativeSteps(cell, value).concat({
    label: `Contribution in ${periods[t]}, points`,
    symbols: `${sides[1] ? "Σ " : ""}share × (x − 100)`,
    working: joined(terms, " + "),
    result: overPeriod(at, t),
  });
  if (view.over !== "year") return steps;
  const earlier = earlierPeriods(periods, "year")[t];
  const yearTerms: WorkingLine["working"][] = [];
  for (let s = earlier + 1, growth = 1; s <= t; growth *= figures.relative(target, s++))
    yearTerms.push([overPeriod(at, s) || 0, " × ", growth]);
  const symbols = `Σ c(s) × I(s − 1) / I(${periods[earlier]})`;
  return [...steps, { label: "Contribution over a year, points", symbols, working: joined(yearTerms, " + "), result }];
}

/** A rate or a contribution of averages. */
function averagedSteps(cell: ExplainedCell): WorkingLine[] {
  const { figures, view, at, column, result } = cell;
  const levels = chainedLevels({ ...cell, at: view.show === "rate" ? at : targetOf(figures, view) });
  const [earlier, later] = [column.earlier!, column.periods].map((periods) => meanOver(levels, periods));
  if (view.show === "rate") {
    const working = [100, " × (", later, " / ", earlier, " − ", 1, ")"];
    return [{ label: "Rate of the average, %", symbols: "100 × (mean of I / earlier mean of I − 1)", working, result }];
  }
  const symbols = "100 × change in the mean of Σ c(s) × I(s − 1) / 100, over the earlier mean of I";
  const working = [100, " × ", (result * earlier) / 100, " / ", earlier];
  return [{ label: "Contribution to the rate of the average, points", symbols, working, result }];
}

/** The steps from `value`, which is what entered the parent's mean, to the figure in the cell. */
export function viewSteps(cell: ExplainedCell, value: number): WorkingLine[] {
  const { document, figures, view, at, t, result } = cell;
  if (averageOf(view) && (view.show === "rate" || view.show === "contributions")) return averagedSteps(cell);
  switch (view.show ?? "fixed-base") {
    case "fixed-base":
      return levelSteps(cell, value);
    case "period-on-period":
      return relativeSteps(cell, value);
    case "rate":
      return rateSteps(cell, value);
    case "contributions":
      return contributionSteps(cell, value);
    case "weights": {
      const [series] = figures.sides;
      const change = cellOf(figures, series.values.bind(series), at, t) || 1;
      const working = [weightInMean(figures, series, at, t), " × ", change, "^(", series.plan.order, ")"];
      return [{ label: "Price-updated weight", symbols: "w × xʳ, with x on 1", working, result }];
    }
    case "imputed": {
      const working = [100, " × ", imputedWeights(figures)(at, t), " / ", basketWeights(figures)(at, t)];
      return [{ label: "Imputed weight, %", symbols: "100 × imputed leaves' weight / weight", working, result }];
    }
    case "differences": {
      const { ours, published, basis } = publishedComparisonOf(document.sources, calculate(document), at)!;
      const step = { label: "Less published", symbols: basis ?? "", working: [ours[t], " − ", published[t]], result };
      return [...levelSteps(cell, value), step];
    }
    case "data":
      return [{ label: "Leaf data", symbols: "", working: [result], result }];
  }
}
