import type { PriceTable } from "../data";
import { sequence } from "../hierarchy";
import { withAbsentAsBlank } from "./absent";
import { type LooseTie, type Replacement, resolveTies, type Tie } from "./replacements";
import { findQuotes, type QuoteName } from "./table";

/** The quotes by period and then by code. Those of one cell, `period * codes + code`, begin at its entry in `starts`. */
interface Filing {
  filed: Int32Array;
  starts: Int32Array;
}

/** A price table whose quotes are matched with the period before, and filed by period and leaf. */
export interface Quotes extends Filing {
  table: PriceTable;
  /** By product of the table: the one that it is matched as, which differs only for a product that changed leaf. */
  identity: Int32Array;
  /**
   * By quote: the quote in the period before of the same product, or of the one that it replaces, or -1. In the first
   * period it is the quote itself.
   */
  previous: Int32Array;
  /** By the new product's quote. */
  replacements: ReadonlyMap<number, Replacement>;
  loose: LooseTie[];
  /** By quote: what is added to the previous price. Null where no replacement is adjusted. */
  adjustments: Float64Array | null;
  /** How many of the quotes are rows of a file. The rest stand for periods in which a product was absent. */
  collected: number;
}

export interface Matching {
  /** Whether the periods between two rows of a product count as blank prices. */
  absentAsBlank: boolean;
  ties: readonly Tie[];
  /** Blank quotes that are out of the sample, and so are not filled. */
  leftOut: readonly QuoteName[];
}

function filingOf({ code, period, codes: { length: codes }, periods }: PriceTable): Filing {
  const count = code.length;
  const starts = new Int32Array(periods.length * codes + 1);
  let sorted = true;
  for (let quote = 0, last = 0; quote < count; quote++) {
    const cell = period[quote] * codes + code[quote];
    starts[cell + 1]++;
    sorted &&= cell >= last;
    last = cell;
  }
  for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
  if (sorted) return { filed: sequence(count), starts };
  const next = starts.slice();
  const filed = new Int32Array(count);
  for (let quote = 0; quote < count; quote++) filed[next[period[quote] * codes + code[quote]]++] = quote;
  return { filed, starts };
}

/**
 * A name under two leaves is one product that moved, unless some name is under two leaves in one period: then each leaf
 * names its products for itself. A product with no name of its own never moves.
 */
function identitiesOf({ products, product, period, numbered }: PriceTable, filed: Int32Array): Int32Array {
  if (numbered) return sequence(products.length);
  const firsts = new Map<string, number>();
  const byName = Int32Array.from(products, (name, i) =>
    name === "" ? i : (firsts.get(name) ?? firsts.set(name, i).get(name)!),
  );
  if (byName.every((first, i) => first === i)) return byName;
  const lastSeen = new Int32Array(products.length).fill(-1);
  for (const quote of filed) {
    if (lastSeen[byName[product[quote]]] === period[quote]) return sequence(products.length);
    lastSeen[byName[product[quote]]] = period[quote];
  }
  return byName;
}

function previousQuotes(
  { product, period, products }: PriceTable,
  identity: Int32Array,
  filed: Int32Array,
): Int32Array {
  const latest = new Int32Array(products.length).fill(-1);
  const previous = new Int32Array(filed.length);
  for (let i = 0; i < filed.length; i++) {
    const quote = filed[i];
    const last = latest[identity[product[quote]]];
    previous[quote] = period[quote] === 0 ? quote : last >= 0 && period[last] === period[quote] - 1 ? last : -1;
    latest[identity[product[quote]]] = quote;
  }
  return previous;
}

/** A base price that is neither the one before nor the last price is another product's, so no price is carried to it. */
function cutAtNewBases({ price }: PriceTable, bases: Float64Array, previous: Int32Array): void {
  previous.forEach((before, quote) => {
    if (Math.abs(bases[quote] - bases[before]) > 0 && bases[quote] !== price[before]) previous[quote] = -1;
  });
}

export function matchQuotes(rows: PriceTable, { absentAsBlank, ties, leftOut }: Matching): Quotes {
  const first = filingOf(rows);
  const identity = identitiesOf(rows, first.filed);
  const tied = resolveTies(rows, ties, identity, first.filed);
  const table =
    absentAsBlank && !rows.numbered ? withAbsentAsBlank(rows, identity, first.filed, tied.replacements) : rows;
  const filing = table === rows ? first : filingOf(table);
  const { replacements, loose } = table === rows ? tied : resolveTies(table, ties, identity, filing.filed);

  const previous = previousQuotes(table, identity, filing.filed);
  let adjustments: Float64Array | null = null;
  for (const [quote, { old, tie }] of replacements) {
    previous[quote] = tie.adjustment !== null && table.period[old] === table.period[quote] - 1 ? old : -1;
    if (tie.adjustment) (adjustments ??= new Float64Array(previous.length))[quote] = tie.adjustment;
  }
  if (table.basePrice) cutAtNewBases(table, table.basePrice, previous);
  if (leftOut.length > 0) {
    const out = new Uint8Array(previous.length);
    for (const quote of findQuotes(table, leftOut)) if (quote >= 0 && Number.isNaN(table.price[quote])) out[quote] = 1;
    previous.forEach((before, quote) => {
      if (before >= 0 && (out[quote] || out[before])) previous[quote] = -1;
    });
  }
  return { ...filing, table, identity, previous, replacements, loose, adjustments, collected: rows.price.length };
}

/** The quotes of one code in one period, both counted as in the price table. */
export function quotesIn({ table, filed, starts }: Quotes, code: number, period: number): Int32Array {
  const cell = period * table.codes.length + code;
  return filed.subarray(starts[cell], starts[cell + 1]);
}

/** A quote's price in the period before, with a replacement's adjustment, or NaN. */
export function previousPrice({ previous, adjustments }: Quotes, prices: Float64Array, quote: number): number {
  if (previous[quote] < 0) return NaN;
  if (!adjustments) return prices[previous[quote]];
  const adjusted = prices[previous[quote]] + adjustments[quote];
  return adjusted > 0 ? adjusted : NaN;
}

/** What a replacement multiplies the old product's earlier prices by: (p₀ + adjustment) / p₀, with p₀ its last price. */
export function qualityFactor({ previous }: Quotes, prices: Float64Array, { old, tie }: Replacement): number {
  if (!tie.adjustment) return tie.adjustment === null ? NaN : 1;
  let last = old;
  while (Number.isNaN(prices[last]) && previous[last] >= 0 && previous[last] !== last) last = previous[last];
  const factor = 1 + tie.adjustment / prices[last];
  return factor > 0 ? factor : NaN;
}
