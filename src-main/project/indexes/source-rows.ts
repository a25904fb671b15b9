import { isGeks, type MethodSettings, type PriceFill } from "../../contract/indexes-methods";
import type { IndexTable } from "../../engine/data";
import { joinIndexes, type MergedIndexes, mergeIndexes } from "../../engine/indexes/merge-indexes";
import { overLinks } from "../../engine/indexes/since-links";
import { basesAtLinks } from "../../engine/prices/bases";
import { carryBackward, carryForward } from "../../engine/prices/carry";
import { Elementary } from "../../engine/prices/elementary";
import { Geks } from "../../engine/prices/geks";
import type { Quotes } from "../../engine/prices/quotes";
import { remember } from "../../engine/remember";
import { type Feeds, rowsByCode } from "./feeds";

/** What makes the leaves' indexes from their prices. */
export type PriceIndex = Elementary | Geks;

export const carriedPrices = remember((quotes: Quotes, fill: PriceFill): Float64Array => {
  const carry = fill === "carry-forward" ? carryForward : fill === "carry-backward" ? carryBackward : null;
  return carry?.(quotes) ?? quotes.table.price;
}, 2);

/** Equal lists of links as one array, so that what is computed from them is remembered. */
const sameLinks = remember((text: string) => JSON.parse(text) as number[], 3);
export const sharedLinks = (links: number[]): number[] => sameLinks(JSON.stringify(links));

type Formula = Pick<MethodSettings, "elementary" | "window" | "splice">;

const indexOf = remember(
  (quotes: Quotes, prices: Float64Array, links: number[] | null, formulaText: string): PriceIndex => {
    const { elementary: formula, window, splice } = JSON.parse(formulaText) as Formula;
    if (isGeks(formula)) return new Geks(quotes, prices, { formula, window, splice });
    const { basePrice } = quotes.table;
    const bases = basePrice ? { prices: basePrice, quotes: null } : links && basesAtLinks(quotes, prices, links);
    return new Elementary(quotes, prices, formula, bases);
  },
  2,
);

/** `links` are given for a direct index. */
export function priceIndexOf(
  quotes: Quotes,
  prices: Float64Array,
  links: number[] | null,
  { elementary, window, splice }: Pick<Formula, "elementary"> & Partial<Formula>,
): PriceIndex {
  const formula = isGeks(elementary) ? { elementary, window, splice } : { elementary };
  return indexOf(quotes, prices, quotes.table.basePrice ? null : links, JSON.stringify(formula));
}

/** A row for each code of the sources, with the prices as this index. Beside a direct one, levels are put over their links. */
export const sourceRowsOf = remember(
  (feeds: Feeds, index: PriceIndex | null, links: number[] | null): MergedIndexes => {
    const tables = feeds.tables.map((table): IndexTable =>
      links && table.kind === "fixed-base" ? overLinks(joinIndexes([table], feeds.periods), links) : table,
    );
    return mergeIndexes(index ? [...tables, index.table()] : tables, feeds.periods);
  },
  3,
);

export function rowOfCode(data: MergedIndexes, code: string): Float64Array {
  return data.rows[rowsByCode(data).get(code) ?? -1] ?? data.blank;
}

const coverage = remember((feeds: Feeds): MergedIndexes => {
  const { quotes } = feeds;
  return sourceRowsOf(feeds, quotes && priceIndexOf(quotes, quotes.table.price, null, { elementary: "jevons" }), null);
}, 2);

/** A code's row, to see in which periods it has data. That does not depend on the formula. */
export function coverageOf(feeds: Feeds, code: string): Float64Array {
  return rowOfCode(coverage(feeds), code);
}
