import { qualityFactor, type Quotes } from "./quotes";

/** A price this many times the one before, or as many times smaller, is unusual in any sample. */
export const EXTREME_FACTOR = 5;

export const isExtreme = (relative: number): boolean => relative >= EXTREME_FACTOR || relative <= 1 / EXTREME_FACTOR;

/** Follows the products' observed prices. It must be given the quotes in time order. */
export class PriceHistory {
  /** By product: its last quote that had a price, or -1. */
  readonly latest: Int32Array;
  /** Of the quote last given: the earlier one that it was compared with, or -1. */
  compared = -1;
  readonly #quotes: Quotes;

  constructor(quotes: Quotes) {
    this.#quotes = quotes;
    this.latest = new Int32Array(quotes.table.products.length).fill(-1);
  }

  /** A price over its base price, or else over the product's last price, however long ago. NaN where there is none. */
  changeAt(quote: number): number {
    const { table, identity, replacements } = this.#quotes;
    const { price, basePrice } = table;
    if (!(price[quote] > 0)) return NaN;
    const own = identity[table.product[quote]];
    const replacement = replacements.size > 0 ? replacements.get(quote) : undefined;
    this.compared = replacement ? replacement.old : this.latest[own];
    this.latest[own] = quote;
    if (basePrice) return price[quote] / basePrice[quote];
    if (this.compared < 0) return NaN;
    return price[quote] / price[this.compared] / (replacement ? qualityFactor(this.#quotes, price, replacement) : 1);
  }
}

/** What the observed prices show, whatever the method. Each list holds quotes, in time order. */
export interface Survey {
  /** The first price of each product that enters after the first period, and the last of each that leaves. */
  entered: number[];
  left: number[];
  /** The first price under a new leaf, and the last under the old one. */
  moved: [now: number, before: number][];
  /** The prices that follow a period without one. */
  resumed: number[];
  /** By product: 1 where it has prices in two periods running. */
  steady: Uint8Array;
  extreme: { quote: number; relative: number }[];
}

export function surveyOf(quotes: Quotes): Survey {
  const { table, filed, identity, previous } = quotes;
  const { code, period, product, price } = table;
  const steady = new Uint8Array(table.products.length);
  const survey: Survey = { entered: [], left: [], moved: [], resumed: [], steady, extreme: [] };
  const history = new PriceHistory(quotes);
  const lastExtreme = new Float64Array(table.products.length);
  const { latest } = history;
  const plain = !table.basePrice && quotes.replacements.size === 0;
  for (let i = 0; i < filed.length; i++) {
    const quote = filed[i];
    if (!(price[quote] > 0)) continue;
    const own = identity[product[quote]];
    const before = latest[own];
    // Nearly every price follows on from the period before, with nothing to tell.
    const followsOn = before >= 0 && before === previous[quote] && code[before] === code[quote];
    if (followsOn) steady[own] = 1;
    if (plain && followsOn && lastExtreme[own] === 0 && !isExtreme(price[quote] / price[before])) {
      latest[own] = quote;
      continue;
    }
    const relative = history.changeAt(quote);
    // The return from a wrong price is no second fault.
    const returns = lastExtreme[own] > 0 && !table.basePrice && !isExtreme(relative * lastExtreme[own]);
    lastExtreme[own] = isExtreme(relative) && !returns ? relative : 0;
    if (lastExtreme[own] > 0) survey.extreme.push({ quote, relative });
    if (table.numbered) continue;
    if (before < 0) {
      if (period[quote] > 0) survey.entered.push(quote);
    } else if (code[before] !== code[quote]) survey.moved.push([quote, before]);
    else if (period[before] < period[quote] - 1) survey.resumed.push(quote);
  }
  if (table.numbered) return survey;
  const last = history.latest.reduce((most, quote) => (quote < 0 ? most : Math.max(most, period[quote])), 0);
  survey.left = Array.from(history.latest.filter((quote) => quote >= 0 && period[quote] < last));
  survey.left.sort((a, b) => period[a] - period[b]);
  return survey;
}
