import type { ContributionsQuery, LinesQuery, Trace, Trend } from "../../contract/charts";
import type { Over } from "../../contract/indexes-methods";
import { childrenOf } from "../../engine/hierarchy";
import { calendarOf } from "../../engine/indexes/calendar";
import type { Cells } from "../../engine/indexes/rows";
import type { Document } from "../../project/document";
import { calculate, type Calculation } from "../../project/indexes/calculation";
import { contributionsOf, ratesOf } from "../../project/indexes/changes";
import { findPosition } from "../../project/tree";
import { summedWeights, weightSetOf } from "../../project/weight-sets";
import { type Branch, branchOf, others, shortName } from "./branch";

/** As many as there are colours to tell apart. */
const MOST_TRACES = 12;
/** The bars are the largest contributions among this many of the heaviest children. */
const MOST_CANDIDATES = 500;

const isYearly = ({ periods }: Calculation): boolean => calendarOf(periods) !== null;

function traceOf({ tree, periods }: Calculation, cells: Cells, at: number): Trace {
  const values = periods.map((_, t) => (Number.isFinite(cells(at, t)) ? cells(at, t) : null));
  return { id: tree.ids[at], name: shortName(tree, at), values };
}

/** The `count` positions that rank highest, in tree order. The selected one is always among them. */
function foremost(positions: number[], count: number, { selected }: Branch, rank: (at: number) => number): number[] {
  if (positions.length <= count) return positions;
  const ranked = positions.map((at) => ({ at, rank: at === selected ? Infinity : rank(at) || 0 }));
  const kept = ranked.sort((a, b) => b.rank - a.rank).slice(0, count);
  return kept.map(({ at }) => at).sort((a, b) => a - b);
}

function heaviest(document: Document, positions: number[], count: number, branch: Branch): number[] {
  const { weights } = summedWeights(document, weightSetOf(document, null).weights);
  return foremost(positions, count, branch, (at) => weights[at]);
}

/** Leaves out the periods at either end in which nothing has a figure, and keeps the latest `span` of the rest. */
function drawnPeriods(periods: string[], traces: (Trace | null)[], span: number | null): <Item>(all: Item[]) => Item[] {
  const filled = periods.map((_, t) => traces.some((trace) => trace && trace.values[t] !== null));
  const end = filled.lastIndexOf(true) + 1;
  const first = Math.max(filled.indexOf(true), end - (span ?? end), 0);
  return (all) => all.slice(first, end);
}

function trendOf(calculation: Calculation, span: number | null, trend: Omit<Trend, "periods" | "yearly">): Trend {
  const drawn = drawnPeriods(calculation.periods, [trend.whole, ...trend.traces], span);
  const cut = (trace: Trace): Trace => ({ ...trace, values: drawn(trace.values) });
  return {
    ...trend,
    periods: drawn(calculation.periods),
    yearly: isYearly(calculation),
    whole: trend.whole && cut(trend.whole),
    traces: trend.traces.map(cut),
  };
}

export function linesOf(document: Document, query: LinesQuery): Trend {
  const calculation = calculate(document);
  const { tree } = calculation;
  const branch = branchOf(tree, query.node);
  const over = query.over && (isYearly(calculation) ? query.over : "period");
  const cells = over ? ratesOf(calculation, over) : calculation.level;
  const chosen = query.chosen.map((id) => findPosition(tree, id)).filter((at) => at >= 0);
  const wanted = chosen.length > 0 ? chosen : childrenOf(tree, branch.at);
  const whole = chosen.length > 0 || branch.at < 0 ? null : traceOf(calculation, cells, branch.at);
  const { reference } = document.method.settings;
  return trendOf(calculation, query.span, {
    ...branch.place,
    title: whole?.name ?? (chosen.length > 0 ? "Chosen indexes" : "All"),
    unit: over ? `Change over a ${over}, in percent` : reference ? `Index, ${reference} = 100` : "Index",
    format: { decimals: 2, plus: over !== null },
    stacked: false,
    whole,
    traces: heaviest(document, wanted, MOST_TRACES, branch).map((at) => traceOf(calculation, cells, at)),
    explanation:
      wanted.length > MOST_TRACES
        ? `The ${MOST_TRACES} that weigh most are drawn, and ${others(wanted.length - MOST_TRACES)} left out.`
        : null,
  });
}

/** The bars always add up to the line: what the drawn children leave of the rate is one more bar. */
export function contributionBarsOf(document: Document, query: ContributionsQuery): Trend {
  const calculation = calculate(document);
  const { tree } = calculation;
  const branch = branchOf(tree, query.node);
  // Several roots have no rate in common.
  const target = branch.at >= 0 ? branch.at : Math.max(0, branch.selected);
  const over: Over = isYearly(calculation) ? query.over : "period";
  const whole = traceOf(calculation, ratesOf(calculation, over), target);
  const cells = contributionsOf(calculation, target, over);
  const drawn = drawnPeriods(calculation.periods, [whole], query.span);
  const sizeOf = (at: number): number =>
    drawn(traceOf(calculation, cells, at).values).reduce((sum: number, value) => sum + Math.abs(value ?? 0), 0);

  const children = childrenOf(tree, target);
  const count = children.length > MOST_TRACES ? MOST_TRACES - 1 : MOST_TRACES;
  const shown = foremost(heaviest(document, children, MOST_CANDIDATES, branch), count, branch, sizeOf);
  const traces = shown.map((at) => traceOf(calculation, cells, at));
  if (shown.length < children.length) {
    const values = whole.values.map((rate, t) =>
      rate === null ? null : traces.reduce((rest, trace) => rest - (trace.values[t] ?? 0), rate),
    );
    traces.push({ id: null, name: others(children.length - shown.length), values });
  }
  const roots = branch.at < 0 && tree.size > 1;
  return trendOf(calculation, query.span, {
    ...branch.place,
    title: whole.name,
    unit: `Change over a ${over} in percent, and contributions in percentage points`,
    format: { decimals: 3, plus: true },
    stacked: true,
    whole,
    traces,
    explanation: roots
      ? `The classification has no one total, so this is ${whole.name}. Select another row to see its own.`
      : null,
  });
}
