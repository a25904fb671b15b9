import { PUBLISHED } from "../../contract/indexes-methods";
import { Refusal } from "../../contract/problem";
import { Aggregator } from "../../engine/indexes/aggregator";
import { fillGaps } from "../../engine/indexes/fill-gaps";
import { imputeByChange } from "../../engine/indexes/impute-change";
import { basketAt, type LeafIndexes, type LeafKind, type AggregationPlan } from "../../engine/indexes/plan";
import { type Anchor, combined, rebased, type Sides, takenFromParent } from "../../engine/indexes/price-index";
import { byCell, type Cells, emptyRows, type FillRow } from "../../engine/indexes/rows";
import { Series } from "../../engine/indexes/series";
import { rememberBy } from "../../engine/remember";
import { basketsOf } from "../baskets";
import type { Document, WeightSet } from "../document";
import { findPosition, type Tree, versionOf } from "../tree";
import { anchorOf } from "./anchor";
import { type Feeds, feedsOf } from "./feeds";
import { type BasketLayout, layoutOf } from "./layout";
import { type LeafData, leafDataOf } from "./leaf-data";
import type { Method } from "./method";
import { basketOf, currentScheduleOf, type ScheduledBasket, scheduleOf } from "./schedule";
import { atLinkPrices, onReference, referencePeriodsOf } from "./weights-reference";

/** The index of every node of a tree, by position and period. Rows are worked out as they are read: read row by row. */
export interface IndexFigures {
  /** Every node that is in any basket, each under its last parent. */
  tree: Tree;
  periods: string[];
  kind: LeafKind;
  /** Null where the index is on its own reference. */
  anchor: Anchor | null;
  /** The periods whose mean is 100. Empty where the index is not rebased so. */
  reference: readonly number[];
  sides: Sides;
  /** The fixed-base index, on 100 and on the project's reference. */
  level: Cells;
  /** The same, a whole row at a time. */
  levels: FillRow;
  /** The change since the period before in the data, on 1. */
  relative: Cells;
  imputed: (at: number, t: number) => boolean;
}

export interface Calculation extends IndexFigures {
  /** The weight sets that govern at least one period, in time order. */
  baskets: ScheduledBasket[];
  feeds: Feeds;
  layout: BasketLayout;
  data: LeafData;
}

const CALCULATIONS_KEPT = 4;

const aggregator = new Aggregator();
const seriesOf = (plan: AggregationPlan): Series => new Series(aggregator.aggregate(plan));

export function indexFiguresOf(
  { tree, periods, kind, anchor, reference }: Pick<IndexFigures, "tree" | "periods" | "kind" | "anchor" | "reference">,
  sides: Sides,
  imputed: IndexFigures["imputed"],
): IndexFigures {
  const levels = rebased(sides, anchor);
  const level = byCell(periods.length, levels);
  const relative = byCell(periods.length, combined(sides, "relatives"));
  return { tree, periods, kind, anchor, reference, sides, level, levels, relative, imputed };
}

/** The series that donors were read from live as long as the leaves that they filled, so the next edit can reuse them. */
const donorSeries = new WeakMap<LeafIndexes, Series>();

/** Donors give the values that they have before any leaf's rule is applied, so rules cannot go round in a circle. */
function withRules(plan: AggregationPlan, tree: Tree, rules: Method["rules"]): LeafIndexes {
  const { leaves } = plan;
  if (rules.every(({ rule }) => rule === "supplied")) return leaves;
  const ruled = { ...leaves, rows: leaves.rows.slice() };
  for (const rule of rules) {
    const at = findPosition(tree, rule.node);
    const row = leaves.rows[at];
    if (!row || rule.rule === "supplied") continue;
    if (rule.rule !== "donor") {
      ruled.rows[at] = fillGaps(leaves, row, null);
    } else if (findPosition(tree, rule.donor) >= 0) {
      const series = donorSeries.get(ruled) ?? seriesOf({ ...plan, missing: "parent" });
      donorSeries.set(ruled, series);
      const [relatives, levels] = emptyRows(2, row.length);
      series.relatives(tree.positions[rule.donor], relatives);
      series.levels(tree.positions[rule.donor], levels);
      ruled.rows[at] = fillGaps(leaves, row, { relatives, levels: levels.map((level) => level / 100) });
    }
  }
  return ruled;
}

export function currentWeightSets({ weightSets, method }: Document): WeightSet[] {
  return weightSets.filter(({ id }) => method.settings.currentWeights.includes(id));
}

/** One side of the index, and the nodes that took their parent's change in it. */
function sideOf(plan: AggregationPlan): { series: Series; byChange?: Map<number, Uint8Array> } {
  if (plan.missing !== "change" || plan.leaves.kind !== "fixed-base") return { series: seriesOf(plan) };
  const { leaves, imputed } = imputeByChange(plan, plan.leaves);
  return { series: seriesOf({ ...plan, leaves }), byChange: imputed };
}

function compute(document: Document): Calculation {
  const { method, sources } = document;
  const { order, missing, reference } = method.settings;
  const sets = basketsOf(document);
  const versions = [...new Set(sets.toReversed().map((set) => versionOf(document, set)))];
  const feeds = feedsOf(sources, method, versions);
  const { periods } = feeds;
  const schedule = scheduleOf(sets, feeds);
  const versioned = schedule.map((span) => ({
    ...span,
    version: versionOf(document, span.set),
    partWeights: span.set.partWeights,
  }));
  const layout = layoutOf(feeds, method.rules, versioned, versions);
  const { tree } = layout;
  const stated = schedule.map((span, i) => basketOf(layout.stages[i], span));
  const data = leafDataOf(method, feeds, layout, stated);

  const valuedAt =
    sets.length === 1 ? referencePeriodsOf(sets[0], periods, feeds.kind !== "fixed-base").filter((t) => t >= 0) : [];
  const { corrected } = data;
  const divides = valuedAt.length > 0 && corrected.kind === "fixed-base" && !corrected.sinceLink;
  const leaves = divides ? onReference(corrected, JSON.stringify(valuedAt), missing === "change") : corrected;
  const observed = { tree, periodCount: periods.length, leaves, baskets: stated, order, missing };
  const ruled = { ...observed, leaves: withRules(observed, tree, method.rules) };
  const baskets = divides ? stated : atLinkPrices(ruled, periods, (trial) => sideOf(trial).series);
  const plan = { ...ruled, baskets };

  const current = currentWeightSets(document);
  const { series: base, byChange } = sideOf(plan);
  const sides: Sides =
    current.length === 0
      ? [base]
      : [base, sideOf({ ...plan, order: -order, baskets: currentScheduleOf(current, baskets, feeds) }).series];

  const fromParent = takenFromParent(base);
  const byRule = (at: number, t: number): boolean =>
    Number.isNaN(corrected.rows[at]?.[t]) &&
    plan.leaves.rows[at]![t] > 0 &&
    baskets[Math.max(0, basketAt(baskets, t))].given[at] === 1;
  const imputed = (at: number, t: number): boolean =>
    fromParent(at, t) === 1 || byChange?.get(at)?.[t] === 1 || byRule(at, t);
  const anchor = anchorOf(reference, sources, { tree, feeds, baskets, valuedAt });
  const basis = {
    tree,
    periods,
    kind: leaves.kind,
    anchor,
    reference: anchor && reference !== PUBLISHED ? anchor.periods : [],
  };
  return { ...indexFiguresOf(basis, sides, imputed), baskets, feeds, layout, data };
}

function attempt(document: Document): Calculation | Refusal {
  try {
    return compute(document);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** All that a calculation reads. */
function inputsOf(document: Document): unknown[] {
  const { sources, method } = document;
  const sets = [...basketsOf(document), ...currentWeightSets(document)];
  return [
    [sources, method.settings, method.rules, method.corrections, method.priceCorrections, method.ties],
    ...sets.map((set) => [
      set.id,
      set.name,
      set.start,
      set.reference,
      set.weights,
      set.partWeights,
      versionOf(document, set),
    ]),
  ].flat();
}

/** The calculation, or why there can be none. The latest few are kept, and a new one reuses their unchanged rows. */
export const calculationOrRefusal = rememberBy(inputsOf, attempt, CALCULATIONS_KEPT);

/** Throws a `Refusal` that says what is missing where no index can be computed. */
export function calculate(document: Document): Calculation {
  const outcome = calculationOrRefusal(document);
  if (outcome instanceof Refusal) throw outcome;
  return outcome;
}

/** Null where no index can be computed. */
export function calculationOf(document: Document): Calculation | null {
  const outcome = calculationOrRefusal(document);
  return outcome instanceof Refusal ? null : outcome;
}
