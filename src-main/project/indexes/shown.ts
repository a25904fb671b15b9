import type { IndexesView } from "../../contract/indexes";
import { SHOWN_FIGURES } from "../../contract/indexes-methods";
import { Refusal } from "../../contract/problem";
import { completeSpans } from "../../engine/indexes/calendar";
import { byCell, type Cells } from "../../engine/indexes/rows";
import type { Document } from "../document";
import { findPosition, nameOf } from "../tree";
import { calculate, type Figures } from "./calculation";
import { contributionsOf, ratesOf } from "./changes";
import { basketWeights, imputedWeights } from "./imputed-weight";
import { comparisonOf } from "./published";

/** A column of the view: one period, or those that it averages. */
export interface ShownPeriod {
  label: string;
  periods: number[];
}

export interface ShownFigures {
  title: string;
  columns: ShownPeriod[];
  /** By position and column. */
  value: Cells;
  imputed(at: number, column: number): boolean;
}

/** The position of the node whose change is explained. */
export function targetOf({ tree }: Figures, { to }: IndexesView): number {
  return to === undefined ? 0 : Math.max(0, findPosition(tree, to));
}

/** w × Xʳ, which is unknown wherever X is. */
function updatedWeights({ periods, sides: [series] }: Figures): Cells {
  const growth = new Float64Array(periods.length);
  return byCell(periods.length, (at, into) => {
    series.weightsAfter(at, into);
    series.growth(at, growth);
    for (let t = 0; t < into.length; t++) if (Number.isNaN(growth[t])) into[t] = NaN;
  });
}

function cellsOf(document: Document, figures: Figures, view: IndexesView): Cells {
  const { show = "fixed-base", over = "period" } = view;
  switch (show) {
    case "fixed-base":
      return figures.level;
    case "period-on-period":
      return (at, t) => 100 * figures.relative(at, t);
    case "rate":
      return ratesOf(figures, over);
    case "contributions":
      return contributionsOf(figures, targetOf(figures, view), over);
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
        const comparison = comparisonOf(document.sources, calculation, at);
        return comparison ? comparison.ours[t] - comparison.published[t] : NaN;
      };
    }
  }
}

function titleOfView(document: Document, figures: Figures, view: IndexesView): string {
  const { show = "fixed-base", over = "period", average } = view;
  if (show === "rate") return `Rate of change over a ${over}, %`;
  if (show === "contributions")
    return `Contributions to ${nameOf(figures.tree, targetOf(figures, view))} over a ${over}, points`;
  if (show !== "fixed-base") return SHOWN_FIGURES[show].name;
  const reference = figures.reference.length > 0 ? `, ${document.method.settings.reference} = 100` : "";
  return `Index${reference}${average ? `, ${average}ly averages` : ""}`;
}

function columnsOf({ periods }: Figures, { show = "fixed-base", average, from, until }: IndexesView): ShownPeriod[] {
  const all =
    show === "fixed-base" && average
      ? completeSpans(periods, average === "year" ? 1 : 4)
      : periods.map((label, t) => ({ label, periods: [t] }));
  if (all.length === 0)
    throw new Refusal(
      `There is no complete ${average} to average: the data run from ${periods[0]} to ${periods.at(-1)}.`,
    );
  const [first, last] = [from, until].map((label) => (label === undefined ? -1 : periods.indexOf(label)));
  return all.filter((column) => column.periods.at(-1)! >= first && (last < 0 || column.periods[0] <= last));
}

/** The figures that a view asks for. The grid, the explanations and the command line all take them from here. */
export function shownFigures(document: Document, figures: Figures, view: IndexesView): ShownFigures {
  const columns = columnsOf(figures, view);
  const cells = cellsOf(document, figures, view);
  const first = columns[0]?.periods[0] ?? 0;
  const averaged = columns.some(({ periods }) => periods.length > 1);
  const average: Cells = (at, column) =>
    columns[column].periods.reduce((sum, t) => sum + cells(at, t), 0) / columns[column].periods.length;
  return {
    title: titleOfView(document, figures, view),
    columns,
    value: averaged ? average : first === 0 ? cells : (at, column) => cells(at, first + column),
    imputed: (at, column) => columns[column].periods.some((t) => figures.imputed(at, t)),
  };
}
