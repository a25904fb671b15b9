import { type ContributionsQuery, type LinesQuery, MOST_SHADES, type Trace, type Trend } from "../../contract/charts";
import type { IndexesView } from "../../contract/indexes";
import type { Over } from "../../contract/indexes-methods";
import { finiteOrNull } from "../../contract/number-format";
import { childrenOf } from "../../engine/hierarchy";
import type { Cells } from "../../engine/indexes/rows";
import type { Document } from "../../project/document";
import { calculate, type Calculation } from "../../project/indexes/calculation";
import { contributionsOf, ratesOf } from "../../project/indexes/changes";
import { childrenEver } from "../../project/indexes/membership";
import { findPosition } from "../../project/tree";
import { indexesSheet } from "../../sheets/indexes/sheet";
import { type Branch, branchOf, others, shortName } from "./branch";
import { hasYearlyChange } from "./measures";

/** The bars are the largest contributions among this many of the heaviest children. */
const MOST_CANDIDATES = 500;

/** A level this close to 100 differs from it by floating-point error alone. */
const LEVEL_ROUNDING = 1e-9;

/** Lines that the user chose may come from anywhere in the tree. */
const NO_BRANCH: Branch["place"] = { path: [], severalRoots: false };

function traceOf({ tree, periods }: Pick<Calculation, "tree" | "periods">, cells: Cells, at: number): Trace {
  const values = periods.map((_, t) => finiteOrNull(cells(at, t)));
  return { id: tree.ids[at], name: shortName(tree, at), values };
}

/** The `count` positions that rank highest, in tree order. The selected one is always among them. */
function topRanked(positions: number[], count: number, { selected }: Branch, rank: (at: number) => number): number[] {
  if (positions.length <= count) return positions;
  const ranked = positions.map((at) => ({ at, rank: at === selected ? Infinity : rank(at) || 0 }));
  const kept = ranked.sort((a, b) => b.rank - a.rank).slice(0, count);
  return kept.map(({ at }) => at).sort((a, b) => a - b);
}

/** A special aggregate has a position past the weights, and is always kept. */
function heaviest({ baskets }: Calculation, positions: number[], count: number, branch: Branch): number[] {
  const { weights } = baskets.at(-1)!;
  return topRanked(positions, count, branch, (at) => weights[at] ?? Number.MAX_VALUE);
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
    yearly: hasYearlyChange(calculation.periods),
    whole: trend.whole && cut(trend.whole),
    traces: trend.traces.map(cut),
  };
}

/** The first period in which every line stands at 100, where there is one. */
function commonBase(periods: string[], traces: Trace[]): string | undefined {
  return periods.find(
    (_, t) => traces.length > 0 && traces.every(({ values }) => Math.abs((values[t] ?? 0) - 100) < LEVEL_ROUNDING),
  );
}

/** The lines are rows of the Indexes view, so special aggregates are among them, drawn beside the total. */
export function linesOf(document: Document, query: LinesQuery): Trend {
  const calculation = calculate(document);
  const over = query.over && (hasYearlyChange(calculation.periods) ? query.over : "period");
  const view: IndexesView = { name: "indexes", ...(over && { show: "rate", over }) };
  const { title, tree, columns } = indexesSheet(document, view);
  const periodColumns = columns.slice(-calculation.periods.length);
  const cells: Cells = (at, t) => Number(periodColumns[t].value(at));
  const lineAt = (at: number): Trace => traceOf({ tree, periods: calculation.periods }, cells, at);

  const branch = branchOf(calculation.tree, query.node);
  const chosen = query.chosen.map((id) => findPosition(tree, id)).filter((at) => at >= 0);
  const specials = branch.place.path.length > 1 ? [] : childrenOf(tree, -1).filter((at) => at >= calculation.tree.size);
  const wanted = chosen.length > 0 ? chosen : childrenOf(calculation.tree, branch.at).concat(specials);
  const whole = chosen.length > 0 || branch.at < 0 ? null : lineAt(branch.at);
  const traces = heaviest(calculation, wanted, MOST_SHADES, branch).map(lineAt);
  const base = over || calculation.anchor ? undefined : commonBase(calculation.periods, traces);
  return trendOf(calculation, query.span, {
    ...(chosen.length > 0 ? NO_BRANCH : branch.place),
    title: whole?.name ?? (chosen.length > 0 ? "Chosen indexes" : "All"),
    unit: base ? `${title}, ${base} = 100` : title,
    view,
    format: { decimals: 2, plus: over !== null },
    stacked: false,
    whole,
    traces,
    explanation:
      wanted.length > MOST_SHADES
        ? `The ${MOST_SHADES} that weigh most are drawn, and ${others(wanted.length - MOST_SHADES)} left out.`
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
  const over: Over = hasYearlyChange(calculation.periods) ? query.over : "period";
  const whole = traceOf(calculation, ratesOf(calculation, over), target);
  const cells = contributionsOf(calculation, target, over, (at, basket) => basket.tree.parent[at] === target);
  const drawn = drawnPeriods(calculation.periods, [whole], query.span);
  const sizeOf = (at: number): number =>
    drawn(traceOf(calculation, cells, at).values).reduce((sum: number, value) => sum + Math.abs(value ?? 0), 0);

  const children = childrenEver(calculation, target);
  const count = children.length > MOST_SHADES ? MOST_SHADES - 1 : MOST_SHADES;
  const shown = topRanked(heaviest(calculation, children, MOST_CANDIDATES, branch), count, branch, sizeOf);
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
    view: { name: "indexes", show: "contributions", over, to: tree.ids[target] },
    format: { decimals: 3, plus: true },
    stacked: true,
    whole,
    traces,
    explanation: roots
      ? `The classification has no one total, so this is ${whole.name}. Select another row to see its own.`
      : null,
  });
}
