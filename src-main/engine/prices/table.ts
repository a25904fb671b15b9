import type { PriceTable } from "../data";
import { sequence } from "../hierarchy";

/** Joins the cells of the columns that together name a product. */
export const NAME_JOINT = " · ";

/** Alike for names that differ only in letter case or spacing. A space between two digits still parts them. */
export function spellingOf(name: string): string {
  return name
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/(?<!\d) | (?!\d)/g, "");
}

/** A leaf's one product has no name, and goes by the leaf's code. */
export function productName({ products, product, codes, code }: PriceTable, quote: number): string {
  return products[product[quote]] || codes[code[quote]];
}

/** The table of these quotes, in this order. */
export function quotesAt(table: PriceTable, quotes: Int32Array): PriceTable {
  const integers = (column: Int32Array): Int32Array => quotes.map((quote) => column[quote]);
  const numbers = (column: Float64Array): Float64Array =>
    new Float64Array(quotes.length).map((_, i) => column[quotes[i]]);
  return {
    ...table,
    code: integers(table.code),
    period: integers(table.period),
    product: integers(table.product),
    price: numbers(table.price),
    weight: table.weight && numbers(table.weight),
    quantity: table.quantity && numbers(table.quantity),
    ...(table.basePrice && { basePrice: numbers(table.basePrice) }),
    ...(table.pooled && { pooled: integers(table.pooled) }),
  };
}

export function someQuotes(table: PriceTable, keeps: (quote: number) => boolean): PriceTable {
  const kept = sequence(table.price.length).filter(keeps);
  return kept.length === table.price.length ? table : quotesAt(table, kept);
}

/** One cell of the prices, as a user names it. */
export interface QuoteName {
  code: string;
  product: string;
  period: string;
}

/** The quote that each name stands for, or -1. */
export function findQuotes(table: PriceTable, names: readonly QuoteName[]): number[] {
  if (names.length === 0) return [];
  const keyOf = (code: string, product: string, period: string): string => `${code}\n${period}\n${product}`;
  const found = new Map(names.map(({ code, product, period }) => [keyOf(code, product, period), -1]));
  const [products, periods] = [
    new Set(names.map(({ product }) => product)),
    new Set(names.map(({ period }) => period)),
  ];
  const named = Uint8Array.from(table.products, (name) => Number(products.has(name)));
  const dated = Uint8Array.from(table.periods, (label) => Number(periods.has(label)));
  const { code, product, period } = table;
  for (let quote = 0; quote < product.length; quote++) {
    if (!named[product[quote]] || !dated[period[quote]]) continue;
    const key = keyOf(table.codes[code[quote]], table.products[product[quote]], table.periods[period[quote]]);
    if (found.has(key)) found.set(key, quote);
  }
  return names.map((name) => found.get(keyOf(name.code, name.product, name.period))!);
}

export function nameOfQuote(table: PriceTable, quote: number): QuoteName {
  return {
    code: table.codes[table.code[quote]],
    product: table.products[table.product[quote]],
    period: table.periods[table.period[quote]],
  };
}

/** By product: the place of its code, or -1 for one with no quote. */
export function codesOfProducts({ products, product, code }: PriceTable): Int32Array {
  const codes = new Int32Array(products.length).fill(-1);
  for (let quote = 0; quote < product.length; quote++) codes[product[quote]] = code[quote];
  return codes;
}

/** A bare dollar sign may be any dollar. */
export function isOneCurrency(a: string, b: string): boolean {
  return a === b || ([a, b].includes("$") && [a, b].every((name) => /\$$|^(?:US|CA|AU|NZ)D$/.test(name)));
}
