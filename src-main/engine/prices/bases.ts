import { qualityFactor, type Quotes } from "./quotes";

/** What each quote is compared with in a direct index. */
export interface Bases {
  /** By quote: its price at the link, or NaN. */
  prices: Float64Array;
  /** By quote: the quote at the link, or -1. Null where the file gives the base prices outright. */
  quotes: Int32Array | null;
}

/**
 * Each product's price at the link. `links` gives each period's, and the first period is its own. A replacement takes
 * the old product's, changed in the proportion by which its adjustment changes the old product's last price.
 */
export function basesAtLinks(quotes: Quotes, prices: Float64Array, links: readonly number[]): Bases {
  const { table, identity, filed, replacements } = quotes;
  const { product, period } = table;
  const bases = { prices: new Float64Array(filed.length).fill(NaN), quotes: new Int32Array(filed.length).fill(-1) };
  const latest = new Int32Array(table.products.length).fill(-1);
  for (const quote of filed) {
    const own = identity[product[quote]];
    const replacement = replacements.size > 0 ? replacements.get(quote) : undefined;
    const link = links[period[quote]];
    const from = period[quote] === link ? quote : (replacement?.old ?? latest[own]);
    latest[own] = quote;
    if (from < 0 || period[from] < link) continue;
    const factor = replacement ? qualityFactor(quotes, prices, replacement) : 1;
    bases.prices[quote] = factor * (period[from] === link ? prices[from] : bases.prices[from]);
    bases.quotes[quote] = period[from] === link ? from : bases.quotes[from];
  }
  return bases;
}
