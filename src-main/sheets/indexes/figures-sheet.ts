import type { CellLook } from "../../contract/cells";
import type { IndexesView } from "../../contract/indexes";
import { PERIOD_KEY } from "../../contract/indexes-methods";
import { finiteOrNull, formatNumber, type NumberFormat, weightDecimals } from "../../contract/number-format";
import { originOf } from "../../engine/indexes/aggregation";
import { isMember } from "../../engine/indexes/basket-tree";
import { type Basket, basketAt } from "../../engine/indexes/plan";
import type { Document } from "../../project/document";
import type { IndexFigures } from "../../project/indexes/calculation";
import { everWithin } from "../../project/indexes/membership";
import { type ShownFigures, shownFigures, type ShownPeriod, targetOf } from "../../project/indexes/shown";
import { nameOf } from "../../project/tree";
import { labelColumn, type Sheet, type SheetColumn } from "../sheet";

const MOST_SPARKLINE_POINTS = 120;
const MARK_WIDTH = 16;
const WEIGHTS_SAMPLED = 1000;

/** Its last columns are those of `shown`. */
export interface FiguresSheet extends Sheet {
  shown: ShownFigures;
}

function formatOf({ show, decimals }: IndexesView): NumberFormat {
  if (show === "imputed") return { decimals: decimals ?? 1, scale: 100, suffix: "%" };
  return { decimals: decimals ?? (show === "contributions" || show === "differences" ? 3 : 2) };
}

function imputedLook({ tree, sides: [series] }: IndexFigures, at: number, { periods }: ShownPeriod): CellLook {
  if (periods.length > 1) return { marks: ["imputed"], tip: "Some of the periods in this average are imputed" };
  const origin = originOf(series.aggregation, at, Math.max(0, basketAt(series.plan.baskets, periods[0])), periods[0]);
  const tip = origin < 0 || origin === at ? "Imputed" : `Imputed from ${nameOf(tree, origin)}`;
  return { marks: ["imputed"], tip };
}

/** Wide enough for a figure like this one. It grows in steps of two digits, so that an edit seldom moves the columns. */
function widthFor(figure: number, { decimals }: NumberFormat, extra = 0): number {
  return Math.max(84, 16 + extra + 17 * Math.ceil(formatNumber(figure, { decimals }).length / 2));
}

/** A node that the latest basket does not have is dimmed. */
function nodeNameColumn({ tree, sides, periods }: IndexFigures): SheetColumn {
  const { baskets } = sides[0].plan;
  function look(at: number): CellLook | undefined {
    const last = baskets.findLast((basket) => isMember(basket.tree, at));
    if (last === baskets.at(-1)) return undefined;
    return {
      tone: "muted",
      tip: last ? `Retired after ${periods[last.end - 1]}` : "In no basket that governs a period",
    };
  }
  return { ...labelColumn(tree), width: 300, look };
}

/** Of the basket in force in a period, which by default is the last. */
export function weightColumn({ sides, tree, periods }: IndexFigures, t = periods.length - 1): SheetColumn {
  const { baskets } = sides[0].plan;
  const basket: Basket & { stated?: Float64Array } = baskets[Math.max(0, basketAt(baskets, t))];
  const weights = basket.stated ?? basket.weights;
  const format = { decimals: weightDecimals(weights.subarray(0, Math.min(tree.size, WEIGHTS_SAMPLED)), weights[0]) };
  return {
    key: "weight",
    header: "Weight",
    tip: baskets.length > 1 ? "In the basket in force in the latest period" : undefined,
    kind: "number",
    width: widthFor(weights[0], format, 6),
    pinned: true,
    format,
    live: { rule: "sum" },
    value: (at) => weights[at],
  };
}

export function sparklineOf(count: number, value: (column: number) => number): CellLook {
  const length = Math.min(count, MOST_SPARKLINE_POINTS);
  const points = Array.from({ length }, (_, i) => value(Math.round((i * (count - 1)) / Math.max(1, length - 1))));
  return { points: points.map(finiteOrNull) };
}

export function figuresSheet(document: Document, figures: IndexFigures, view: IndexesView): FiguresSheet {
  const { tree, sides, periods, anchor } = figures;
  const { show = "fixed-base" } = view;
  const shown = shownFigures(document, figures, view);
  const { baskets, order } = sides[0].plan;
  const isWeightedMean = show === "fixed-base" && baskets.length === 1 && order === 1 && sides.length === 1 && !anchor;
  const format = formatOf(view);
  const width = widthFor(
    show === "weights" ? baskets[0].weights[0] : figures.level(0, periods.length - 1) || 100,
    format,
    MARK_WIDTH,
  );

  function lookOf(at: number, column: number): CellLook | undefined {
    const value = shown.value(at, column);
    if (show === "imputed") return value > 0 ? { bar: value } : { tone: "muted" };
    if (show === "differences")
      return Math.abs(value) > document.method.checks.tolerance
        ? { marks: ["problem"], tone: "warning", tip: "Beyond the tolerance" }
        : undefined;
    return Number.isFinite(value) && shown.imputed(at, column)
      ? imputedLook(figures, at, shown.columns[column])
      : undefined;
  }

  const periodColumns = shown.columns.map(({ label, periods: [t] }, column): SheetColumn => {
    const opens = label === periods[t] && baskets.some(({ first, link }) => first === t && link >= 0);
    return {
      key: PERIOD_KEY + label,
      header: label,
      tip: opens ? `A new basket starts, linked on ${periods[t - 1]}` : undefined,
      kind: "number",
      width: Math.max(width, 24 + 8 * label.length),
      format,
      live: isWeightedMean
        ? { rule: "weighted", by: "weight" }
        : show === "contributions"
          ? { rule: "sum" }
          : undefined,
      value: (at) => shown.value(at, column),
      look: (at) => lookOf(at, column),
    };
  });
  const trend: SheetColumn = {
    key: "trend",
    header: "Trend",
    kind: "sparkline",
    width: 96,
    pinned: true,
    value: () => "",
    look: (at) => sparklineOf(shown.columns.length, (column) => shown.value(at, column)),
  };
  const target = show === "contributions" ? targetOf(figures, view) : -1;
  const partial = target >= 0 && tree.end[target] - target < tree.size;
  return {
    title: shown.title,
    tree,
    columns: [nodeNameColumn(figures), weightColumn(figures), trend, ...periodColumns],
    showsCodes: true,
    filter: partial ? everWithin(figures, target) : undefined,
    shown,
  };
}
