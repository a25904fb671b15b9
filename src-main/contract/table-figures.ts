import type { Over, ShownFigure } from "./indexes-methods";

export interface IndexFigure {
  title: string;
  /** Its settings in the Indexes view. */
  show: ShownFigure;
  over?: Over;
  decimals: number;
  /** Set for a percentage: whether 5% is held as 5 or as 0.05. */
  percent?: "points" | "fraction";
}

/**
 * The figures of the Indexes view, by the names that a table's columns and formulas use. A name alone stands for the
 * table's period, and `index 2024-01` for a fixed one.
 */
export const INDEX_FIGURES = {
  index: { title: "Index", show: "fixed-base", decimals: 1 },
  rate: { title: "Change on the period", show: "rate", over: "period", decimals: 1, percent: "points" },
  "annual rate": { title: "Annual change", show: "rate", over: "year", decimals: 1, percent: "points" },
  contribution: { title: "Contribution", show: "contributions", over: "year", decimals: 2 },
  "period contribution": { title: "Contribution on the period", show: "contributions", over: "period", decimals: 2 },
  "period-on-period": { title: "Period-on-period index", show: "period-on-period", decimals: 1 },
  "updated weight": { title: "Price-updated weight", show: "weights", decimals: 2 },
  "imputed weight": { title: "Imputed weight", show: "imputed", decimals: 1, percent: "fraction" },
  "leaf data": { title: "Leaf data", show: "data", decimals: 1 },
  "against published": { title: "Against published", show: "differences", decimals: 3 },
} satisfies Record<string, IndexFigure>;
export type FigureName = keyof typeof INDEX_FIGURES;

export const FIGURE_NAMES = Object.keys(INDEX_FIGURES) as FigureName[];
