import type { PriceTable } from "../data";
import { sequence } from "../hierarchy";

/** A price table whose quotes are matched with the period before, and filed by period and leaf. */
export interface Quotes {
  table: PriceTable;
  /** By product of the table: the one that it is matched as, which differs only for a product that changed leaf. */
  identity: Int32Array;
  /** By quote: the same product's quote in the period before, or -1. In the first period it is the quote itself. */
  previous: Int32Array;
  /** The quotes by period and then by code. Those of one cell, `period * codes + code`, begin at its entry in `starts`. */
  filed: Int32Array;
  starts: Int32Array;
}

/**
 * A name under two leaves is one product that moved, unless some name is under two leaves in one period: then each leaf
 * names its products for itself.
 */
function identitiesOf({ products, product, period }: PriceTable, filed: Int32Array): Int32Array {
  const firsts = new Map<string, number>();
  const byName = Int32Array.from(products, (name, i) => firsts.get(name) ?? firsts.set(name, i).get(name)!);
  if (firsts.size === products.length) return byName;
  const lastSeen = new Int32Array(products.length).fill(-1);
  for (const quote of filed) {
    if (lastSeen[byName[product[quote]]] === period[quote]) return sequence(products.length);
    lastSeen[byName[product[quote]]] = period[quote];
  }
  return byName;
}

export function matchQuotes(table: PriceTable): Quotes {
  const { code, period, product } = table;
  const [count, codes] = [code.length, table.codes.length];
  const starts = new Int32Array(table.periods.length * codes + 1);
  for (let quote = 0; quote < count; quote++) starts[period[quote] * codes + code[quote] + 1]++;
  for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
  const next = starts.slice();
  const filed = new Int32Array(count);
  for (let quote = 0; quote < count; quote++) filed[next[period[quote] * codes + code[quote]]++] = quote;

  const identity = identitiesOf(table, filed);
  const latest = new Int32Array(table.products.length).fill(-1);
  const previous = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    const quote = filed[i];
    const last = latest[identity[product[quote]]];
    previous[quote] = period[quote] === 0 ? quote : last >= 0 && period[last] === period[quote] - 1 ? last : -1;
    latest[identity[product[quote]]] = quote;
  }
  return { table, identity, previous, filed, starts };
}

/** The quotes of one code in one period, both counted as in the price table. */
export function quotesIn({ table, filed, starts }: Quotes, code: number, period: number): Int32Array {
  const cell = period * table.codes.length + code;
  return filed.subarray(starts[cell], starts[cell + 1]);
}

/** A quote's price over its previous price, or NaN. */
export function relativeOf({ previous }: Quotes, prices: Float64Array, quote: number): number {
  return previous[quote] < 0 ? NaN : prices[quote] / prices[previous[quote]];
}
