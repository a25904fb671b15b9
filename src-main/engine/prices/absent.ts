import type { PriceTable } from "../data";
import { sequence } from "../hierarchy";
import type { Replacement } from "./replacements";
import { quotesAt } from "./table";

/**
 * Adds a blank price for each period between two rows of a product, or between its last row and its replacement's first.
 * The new quotes come after the others. Each keeps the weight before it, and a base price that holds on both sides.
 */
export function withAbsentAsBlank(
  table: PriceTable,
  identity: Int32Array,
  filed: Int32Array,
  replacements: ReadonlyMap<number, Replacement>,
): PriceTable {
  const { product, period, basePrice } = table;
  const next = new Int32Array(product.length).fill(-1);
  for (const [quote, { old, tie }] of replacements) if (tie.adjustment !== null) next[old] = quote;
  const latest = new Int32Array(table.products.length).fill(-1);
  for (const quote of filed) {
    const own = identity[product[quote]];
    if (latest[own] >= 0) next[latest[own]] = quote;
    latest[own] = quote;
  }
  const [copied, periods]: number[][] = [[], []];
  next.forEach((later, quote) => {
    for (let t = period[quote] + 1; later >= 0 && t < period[later]; t++) periods[copied.push(quote) - 1] = t;
  });
  if (copied.length === 0) return table;
  const count = product.length;
  const picks = sequence(count + copied.length);
  picks.set(copied, count);
  const grown = quotesAt(table, picks);
  grown.period.set(periods, count);
  grown.price.fill(NaN, count);
  grown.quantity?.fill(NaN, count);
  grown.pooled?.fill(0, count);
  if (basePrice)
    copied.forEach((quote, i) => {
      if (basePrice[quote] !== basePrice[next[quote]]) grown.basePrice![count + i] = NaN;
    });
  return grown;
}
