import type { IndexesView } from "../../contract/indexes";
import { describeReference, type Over, SHOWN_FIGURES } from "../../contract/indexes-methods";
import { Refusal } from "../../contract/problem";
import { completeSpans, earlierPeriods } from "../../engine/indexes/calendar";
import { byCell, type Cells } from "../../engine/indexes/rows";
import { weightSetOf } from "../baskets";
import type { Document } from "../document";
import { findPosition, nameOf } from "../tree";
import { calculate, type IndexFigures } from "./calculation";
import {
  averageContributionsOf,
  type AveragedPair,
  averageRatesOf,
  contributionsOf,
  type Counts,
  ratesOf,
} from "./changes";
import { basketWeights, imputedWeights } from "./imputed-weight";
import { publishedComparisonOf } from "./published";

/** A column of the view: one period, or those that it averages. */
export interface ShownPeriod {
  label: string;
  periods: number[];
  /** For an average: the periods of the one that its rate is measured from. */
  earlier?: number[];
}

export interface ShownFigures {
  title: string;
  columns: ShownPeriod[];
  /** By position and column. */
  value: Cells;
  imputed(at: number, column: number): boolean;
}

/** The position of the node whose change is explained. */
export function targetOf({ tree }: IndexFigures, { to }: IndexesView): number {
  return to === undefined ? 0 : Math.max(0, findPosition(tree, to));
}

/** w × Xʳ, which is unknown wherever X is. */
function updatedWeights({ periods, sides: [series] }: IndexFigures): Cells {
  const growth = new Float64Array(periods.length);
  return byCell(periods.length, (at, into) => {
    series.weightsAfter(at, into);
    series.growth(at, growth);
    for (let t = 0; t < into.length; t++) if (Number.isNaN(growth[t])) into[t] = NaN;
  });
}

function cellsOf(document: Document, figures: IndexFigures, view: IndexesView, counts?: Counts): Cells {
  const { show = "fixed-base", over = "period" } = view;
  switch (show) {
    case "fixed-base":
      return figures.level;
    case "period-on-period":
      return (at, t) => 100 * figures.relative(at, t);
    case "rate":
      return ratesOf(figures, over);
    case "contributions":
      return contributionsOf(figures, targetOf(figures, view), over, counts);
    case "weights":
      return updatedWeights(figures);
    case "imputed": {
      const [imputed, all] = [imputedWeights(figures), basketWeights(figures)];
      return (at, t) => imputed(at, t) / all(at, t);
    }
    case "data": {
      const { rows, scale } = calculate(document).data.corrected;
      return (at, t) => (rows[at]?.[t] ?? NaN) * (100 / scale);
    }
    case "differences": {
      const calculation = calculate(document);
      return (at, t) => {
        const comparison = publishedComparisonOf(document.sources, calculation, at);
        return comparison ? comparison.ours[t] - comparison.published[t] : NaN;
      };
    }
  }
}

/** The span that a view averages over. Only indexes, rates and contributions can be averaged. */
export function averageOf({ show = "fixed-base", average }: IndexesView): IndexesView["average"] {
  return show === "fixed-base" || show === "rate" || show === "contributions" ? average : undefined;
}

function titleOfView(document: Document, figures: IndexFigures, view: IndexesView): string {
  const { show = "fixed-base", over = "period" } = view;
  const average = averageOf(view);
  const span = `over a ${over === "period" ? (average ?? over) : over}${average ? ` in ${average}ly averages` : ""}`;
  if (show === "rate") return `Rate of change ${span}, %`;
  if (show === "contributions")
    return `Contributions to ${nameOf(figures.tree, targetOf(figures, view))} ${span}, points`;
  if (show !== "fixed-base") return SHOWN_FIGURES[show].name;
  const named = document.method.settings.reference ?? weightSetOf(document, null).reference;
  const reference = figures.anchor && named !== null ? `, ${describeReference(named)}` : "";
  return `Index${reference}${average ? `, ${average}ly averages` : ""}`;
}

function averagesOf(periods: string[], average: "quarter" | "year", over: Over): ShownPeriod[] {
  const spans = completeSpans(periods, average === "year" ? 1 : 4);
  if (spans.length === 0)
    throw new Refusal(
      `There is no complete ${average} to average: the data run from ${periods[0]} to ${periods.at(-1)}.`,
    );
  const earlier = earlierPeriods(
    spans.map(({ label }) => label),
    over,
  );
  return spans.map((span, i) => ({ ...span, earlier: spans[earlier[i]]?.periods }));
}

function columnsOf({ periods }: IndexFigures, view: IndexesView): ShownPeriod[] {
  const average = averageOf(view);
  const all = average
    ? averagesOf(periods, average, view.over ?? "period")
    : periods.map((label, t) => ({ label, periods: [t] }));
  const [first, last] = [view.from, view.until].map((label) => (label === undefined ? -1 : periods.indexOf(label)));
  return all.filter((column) => column.periods.at(-1)! >= first && (last < 0 || column.periods[0] <= last));
}

function averagedCells(figures: IndexFigures, view: IndexesView, columns: ShownPeriod[], counts?: Counts): Cells {
  const pairs = columns.map(({ earlier, periods }): AveragedPair => [earlier, periods]);
  if (view.show === "rate") return averageRatesOf(figures, pairs);
  if (view.show === "contributions") return averageContributionsOf(figures, targetOf(figures, view), pairs, counts);
  return (at, column) => pairs[column][1].reduce((sum, t) => sum + figures.level(at, t), 0) / pairs[column][1].length;
}

/** The figures that a view asks for. The grid, the explanations and the command line all take them from here. */
export function shownFigures(
  document: Document,
  figures: IndexFigures,
  view: IndexesView,
  counts?: Counts,
): ShownFigures {
  const columns = columnsOf(figures, view);
  const first = averageOf(view) ? 0 : (columns[0]?.periods[0] ?? 0);
  const cells = averageOf(view)
    ? averagedCells(figures, view, columns, counts)
    : cellsOf(document, figures, view, counts);
  return {
    title: titleOfView(document, figures, view),
    columns,
    value: first === 0 ? cells : (at, column) => cells(at, first + column),
    imputed: (at, column) => columns[column].periods.some((t) => figures.imputed(at, t)),
  };
}
