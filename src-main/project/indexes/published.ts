import type { Difference, PublishedCheck } from "../../contract/indexes-answers";
import type { IndexTable } from "../../engine/data";
import { isMember } from "../../engine/indexes/basket-tree";
import { combined, meanOver } from "../../engine/indexes/price-index";
import { remember } from "../../engine/remember";
import type { Source } from "../document";
import type { Calculation, IndexFigures } from "./calculation";
import { rowsByCode } from "./feeds";
import { titleOf } from "./node-title";

const MOST_LISTED = 100;

/** Our figure and the published one in each period, of one kind and on one reference. */
export interface PublishedComparison {
  ours: number[];
  published: number[];
  /** How the published figures were put on our reference, if they had to be. */
  basis: string | null;
}

/** The latest source that gives an index for a group which is computed. */
function publisherOf(sources: Source[], { tree, baskets }: Calculation, at: number): IndexTable | undefined {
  if (baskets.every((basket) => basket.given[at] || !isMember(basket.tree, at))) return undefined;
  const publisher = sources
    .map((source) => source.data)
    .findLast((table): table is IndexTable => table.kind !== "prices" && rowsByCode(table).has(tree.codes[at]));
  // A merged leaf may have taken the code of one of its parts, whose series that still is.
  return publisher && !tree.codes.slice(at + 1, tree.end[at]).includes(tree.codes[at]) ? publisher : undefined;
}

const columnsIn = remember((table: IndexTable, periods: string[]) => {
  const columns = new Map(table.periods.map((label, column) => [label, column]));
  return periods.map((label) => columns.get(label));
}, 4);

export const publishedComparisonOf = remember(
  (sources: Source[], calculation: Calculation, at: number): PublishedComparison | null => {
    const table = publisherOf(sources, calculation, at);
    return table ? compared(table, calculation.tree.codes[at], calculation, calculation, at) : null;
  },
);

/** A special aggregate is compared with the series whose code is its name, or the first word of it. */
export function comparisonOfSpecial(
  sources: Source[],
  calculation: Calculation,
  own: IndexFigures,
): PublishedComparison | null {
  const [name] = own.tree.codes;
  for (const code of [name, name.split(" ")[0]].filter((one) => !calculation.tree.codes.includes(one))) {
    const table = sources.findLast(({ data }) => data.kind !== "prices" && rowsByCode(data).has(code))?.data;
    if (table && table.kind !== "prices") return compared(table, code, calculation, own, 0);
  }
  return null;
}

function compared(
  table: IndexTable,
  code: string,
  { baskets, feeds }: Calculation,
  figures: IndexFigures,
  at: number,
): PublishedComparison {
  const { periods, anchor, reference, sides, level, relative } = figures;
  const start = rowsByCode(table).get(code)! * table.periods.length;
  const given = columnsIn(table, periods).map((column) =>
    column === undefined ? NaN : table.values[start + column] * (100 / table.scale),
  );
  if (table.kind === "period-on-period")
    return { ours: periods.map((_, t) => 100 * relative(at, t)), published: given, basis: null };
  if (table.kind === "since-link") {
    const growth = new Float64Array(periods.length);
    combined(sides, "growth")(at, growth);
    return { ours: Array.from(growth, (value) => 100 * value), published: given, basis: null };
  }

  const ours = periods.map((_, t) => level(at, t));
  const scaled = (factor: number, basis: string): PublishedComparison => ({
    ours,
    published: given.map((value) => value * factor),
    basis,
  });
  const base = meanOver(Float64Array.from(given), reference);
  if (base > 0) return scaled(100 / base, "The published figures are rebased to the same reference as ours.");
  const first = given.findIndex((value, t) => value > 0 && ours[t] > 0);
  const asStated = feeds.kind === "fixed-base" && baskets[0].link < 0 && baskets[0].set.reference === null;
  const onDataReference = reference.length === 0 && (anchor !== null || asStated);
  if (onDataReference || first < 0) return { ours, published: given, basis: null };
  return scaled(ours[first] / given[first], `The published figures are scaled to equal ours in ${periods[first]}.`);
}

/** Each published node's largest difference from ours, largest first. */
export function checkPublished(sources: Source[], calculation: Calculation, tolerance: number): PublishedCheck {
  const { tree, periods } = calculation;
  const differences: Difference[] = [];
  let basis: string | null = null;
  for (let at = 0; at < tree.size; at++) {
    const comparison = publishedComparisonOf(sources, calculation, at);
    if (!comparison) continue;
    const { ours, published } = comparison;
    const gaps = ours.map((value, t) => Math.abs(value - published[t]));
    const t = gaps.reduce((worst, gap, other) => (gap > (gaps[worst] ?? -1) ? other : worst), -1);
    if (t < 0) continue;
    basis ??= comparison.basis;
    differences.push({
      node: titleOf(tree, at),
      period: periods[t],
      ours: ours[t],
      published: published[t],
      difference: ours[t] - published[t],
      beyond: gaps.filter((gap) => gap > tolerance).length,
    });
  }
  differences.sort((a, b) => Math.abs(b.difference) - Math.abs(a.difference));
  const nodesBeyond = differences.filter(({ beyond }) => beyond > 0).length;
  return { nodes: differences.length, nodesBeyond, basis, largest: differences.slice(0, MOST_LISTED) };
}
