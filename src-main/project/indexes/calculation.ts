import { Refusal } from "../../contract/problem";
import type { IndexKind } from "../../engine/data";
import { aggregate } from "../../engine/indexes/aggregate";
import type { Aggregation } from "../../engine/indexes/aggregation";
import { periodsIn } from "../../engine/indexes/calendar";
import { fillGaps } from "../../engine/indexes/fill-gaps";
import type { LeafIndexes, Plan } from "../../engine/indexes/plan";
import { combined, rebased, type Sides, takenFromParent } from "../../engine/indexes/price-index";
import { closestTo } from "../../engine/indexes/reuse";
import { byCell, type Cells, emptyRows, type FillRow } from "../../engine/indexes/rows";
import { Series } from "../../engine/indexes/series";
import type { Document, WeightSet } from "../document";
import { findPosition, type Tree, treeOf } from "../tree";
import { basketsOf } from "../weight-sets";
import { type Feeds, feedsOf } from "./feeds";
import { type LeafData, leafDataOf } from "./leaf-data";
import type { Method } from "./method";
import { currentScheduleOf, type ScheduledBasket, scheduleOf } from "./schedule";

/** The index of every node of a tree, by position and period. Rows are worked out as they are read: read row by row. */
export interface Figures {
  tree: Tree;
  periods: string[];
  kind: IndexKind;
  /** The periods whose mean is 100. Empty where the index is not rebased. */
  reference: number[];
  sides: Sides;
  /** The fixed-base index, on 100 and on the project's reference. */
  level: Cells;
  /** The same, a whole row at a time. */
  levels: FillRow;
  /** The change since the period before in the data, on 1. */
  relative: Cells;
  imputed: (at: number, t: number) => boolean;
}

export interface Calculation extends Figures {
  /** The weight sets that govern at least one period, in time order. */
  baskets: ScheduledBasket[];
  feeds: Feeds;
  data: LeafData;
}

const CALCULATIONS_KEPT = 4;
const AGGREGATIONS_OFFERED = 12;

let latest: { basis: unknown[]; outcome: Calculation | Refusal }[] = [];
let aggregations: WeakRef<Aggregation>[] = [];

function seriesOf(plan: Plan): Series {
  const candidates = aggregations.flatMap((held) => held.deref() ?? []);
  const aggregation = aggregate(plan, closestTo(plan, candidates));
  aggregations = [new WeakRef(aggregation), ...aggregations.slice(0, AGGREGATIONS_OFFERED - 1)];
  return new Series(aggregation);
}

export function figuresOf(
  { tree, periods, kind, reference }: Pick<Figures, "tree" | "periods" | "kind" | "reference">,
  sides: Sides,
  imputed: Figures["imputed"],
): Figures {
  const levels = rebased(combined(sides, "levels"), reference);
  const level = byCell(periods.length, levels);
  const relative = byCell(periods.length, combined(sides, "relatives"));
  return { tree, periods, kind, reference, sides, level, levels, relative, imputed };
}

/** The series that donors were read from live as long as the leaves that they filled, so the next edit can reuse them. */
const donorSeries = new WeakMap<LeafIndexes, Series>();

/** Donors give the values that they have before any leaf's rule is applied, so rules cannot go round in a circle. */
function withRules(plan: Plan, tree: Tree, rules: Method["rules"]): LeafIndexes {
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

function compute(document: Document): Calculation {
  const { settings, rules } = document.method;
  const tree = treeOf(document);
  const feeds = feedsOf(document.sources, tree, rules);
  const { periods, kind } = feeds;
  const baskets = scheduleOf(basketsOf(document), tree, feeds);
  const data = leafDataOf(document, feeds, baskets);
  const { order, missing } = settings;
  const observed: Plan = { tree, periodCount: periods.length, leaves: data.corrected, baskets, order, missing };
  const plan = { ...observed, leaves: withRules(observed, tree, rules) };

  const current = currentWeightSets(document);
  const base = seriesOf(plan);
  const sides: Sides =
    current.length === 0
      ? [base]
      : [base, seriesOf({ ...plan, order: -order, baskets: currentScheduleOf(current, baskets, tree, feeds) })];

  const fromParent = takenFromParent(base);
  const imputed = (at: number, t: number): boolean =>
    fromParent(at, t) === 1 || (Number.isNaN(data.corrected.rows[at]?.[t]) && plan.leaves.rows[at]![t] > 0);
  const named = settings.reference === null ? [] : periodsIn(periods, settings.reference);
  const reference = named[0] >= baskets[0].link ? named : [];
  return { ...figuresOf({ tree, periods, kind, reference }, sides, imputed), baskets, feeds, data };
}

function attempt(document: Document): Calculation | Refusal {
  try {
    return compute(document);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** The calculation, or why there can be none. The latest few are kept, and a new one reuses their unchanged rows. */
export function outcomeOf(document: Document): Calculation | Refusal {
  const { classification, sources, method } = document;
  const sets = [...basketsOf(document), ...currentWeightSets(document)];
  const basis = [
    [classification, sources, method.settings, method.rules, method.corrections],
    sets.flatMap(({ id, name, start, weights }) => [id, name, start, weights]),
  ].flat();
  const entry = latest.find(
    (other) => other.basis.length === basis.length && other.basis.every((part, i) => part === basis[i]),
  ) ?? { basis, outcome: attempt(document) };
  latest = [entry, ...latest.filter((other) => other !== entry)].slice(0, CALCULATIONS_KEPT);
  return entry.outcome;
}

/** Throws a `Refusal` that says what is missing where no index can be computed. */
export function calculate(document: Document): Calculation {
  const outcome = outcomeOf(document);
  if (outcome instanceof Refusal) throw outcome;
  return outcome;
}

/** Null where no index can be computed. */
export function calculationOf(document: Document): Calculation | null {
  const outcome = outcomeOf(document);
  return outcome instanceof Refusal ? null : outcome;
}
