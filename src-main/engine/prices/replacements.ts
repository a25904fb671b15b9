import type { PriceTable } from "../data";
import { codesOfProducts, findQuotes, NAME_JOINT, type QuoteName, spellingOf } from "./table";

/** A product that takes over from another in a period. */
export interface Tie extends QuoteName {
  replaces: string;
  /** What is added to the old product's price. Null where the two are not comparable. */
  adjustment: number | null;
}

export interface Replacement {
  tie: Tie;
  /** The old product's last quote before the new one. */
  old: number;
}

/** Why a tie joins nothing: no earlier product has that name, the new product was priced before, or it is said twice. */
export interface LooseTie {
  tie: Tie;
  fault: "unknown" | "late" | "repeated";
}

export function tiesOf(table: PriceTable): Tie[] {
  if (!table.ties) return [];
  const codes = codesOfProducts(table);
  return table.ties
    .filter(({ product }) => codes[product] >= 0)
    .map((tie) => ({ ...tie, code: table.codes[codes[tie.product]], product: table.products[tie.product] }));
}

/** Finds a product by its name in a leaf, else by the first part of that name there, else by its name in any leaf. */
function productFinder(table: PriceTable, identity: Int32Array): (name: string, quote: number) => number {
  const codes = codesOfProducts(table);
  const found = new Map<string, Set<number>>();
  const firstPart = (name: string): string => spellingOf(name.split(NAME_JOINT)[0]);
  table.products.forEach((name, product) => {
    const keys = [
      `${codes[product]} ${spellingOf(name)}`,
      `${codes[product]}:${firstPart(name)}`,
      ` ${spellingOf(name)}`,
    ];
    for (const key of keys) found.set(key, (found.get(key) ?? new Set<number>()).add(identity[product]));
  });
  return (name, quote) => {
    const code = table.code[quote];
    const keys = [`${code} ${spellingOf(name)}`, `${code}:${firstPart(name)}`, ` ${spellingOf(name)}`];
    const [only = -1] = keys.map((key) => found.get(key)).find((products) => products?.size === 1) ?? [];
    return only;
  };
}

const repeats = ({ adjustment }: Tie, before: Tie | undefined): boolean =>
  !!adjustment && adjustment === before?.adjustment;

/**
 * The replacements by the new product's quote. The user's ties stand in for the file's. `filed` is the quotes in time
 * order. A product may replace itself, as when its size changes, and a file may repeat a tie on every later row.
 */
export function resolveTies(
  table: PriceTable,
  chosen: readonly Tie[],
  identity: Int32Array,
  filed: Int32Array,
): { replacements: Map<number, Replacement>; loose: LooseTie[] } {
  const replacements = new Map<number, Replacement>();
  const loose: LooseTie[] = [];
  const all = [...tiesOf(table), ...chosen];
  if (all.length === 0) return { replacements, loose };
  const ties = new Map(findQuotes(table, all).map((quote, i) => [quote, all[i]]));
  const find = productFinder(table, identity);
  const { product, period, price } = table;
  const [latest, earlier] = [0, 1].map(() => new Int32Array(table.products.length).fill(-1));
  const [priced, tied] = [0, 1].map(() => new Uint8Array(table.products.length));
  /** By product: the tie on its last row with a price. */
  const running = new Map<number, Tie | undefined>();
  for (const quote of filed) {
    const own = identity[product[quote]];
    const tie = ties.get(quote);
    if (tie && period[quote] > 0) {
      const other = find(tie.replaces, quote);
      const old = other < 0 ? -1 : period[latest[other]] === period[quote] ? earlier[other] : latest[other];
      if (other !== own && priced[own]) {
        if (!tied[own]) loose.push({ tie, fault: "late" });
      } else if (other === own && repeats(tie, running.get(own)) && !chosen.includes(tie))
        loose.push({ tie, fault: "repeated" });
      else if (old >= 0) replacements.set(quote, { tie, old });
      else if (!tied[own]) loose.push({ tie, fault: "unknown" });
    }
    if (tie) tied[own] = 1;
    if (tied[own] && (tie || price[quote] > 0)) running.set(own, tie);
    if (price[quote] > 0) priced[own] = 1;
    earlier[own] = latest[own];
    latest[own] = quote;
  }
  return { replacements, loose };
}
