import type { TwoPeriodFormula } from "../../contract/indexes-methods";
import type { IndexTable } from "../data";
import { arithmeticFactor, fromPower, geometricShare, toPower } from "../indexes/mean";
import type { Bases } from "./bases";
import { previousPrice, type Quotes, quotesIn } from "./quotes";

/** A weighted mean of price relatives. `weight` takes a quote and the price that it is compared with. */
interface Mean {
  order: number;
  weight(quote: number, reference: number): number;
  /** Readies `weight` for the quotes of one leaf in one period. */
  turnTo?(cell: number): void;
}

/** Törnqvist's weights: a product's share of the spending before plus its share now, among those with a relative. */
function summedShares(elementary: Elementary, before: Mean, now: Mean): Mean {
  const { filed, starts } = elementary.quotes;
  const totals = { now: 0, before: 0 };
  return {
    order: 0,
    weight: (quote, reference) =>
      now.weight(quote, reference) / totals.now + before.weight(quote, reference) / totals.before,
    turnTo(cell) {
      totals.now = totals.before = 0;
      for (let i = starts[cell]; i < starts[cell + 1]; i++) {
        if (!(elementary.relativeOf(filed[i]) > 0)) continue;
        const reference = elementary.referenceOf(filed[i]);
        totals.now += now.weight(filed[i], reference) || 0;
        totals.before += before.weight(filed[i], reference) || 0;
      }
    },
  };
}

/**
 * Computes a leaf's index from its quotes: on the period before, or with `bases` since the link. `prices` stands in for
 * the table's, so gaps can be filled.
 */
export class Elementary {
  readonly quotes: Quotes;
  readonly prices: Float64Array;
  readonly bases: Bases | null;
  /** Every formula is one weighted mean of the relatives, or the geometric mean of two. */
  readonly #means: Mean[];

  constructor(quotes: Quotes, prices: Float64Array, formula: TwoPeriodFormula, bases: Bases | null = null) {
    this.quotes = quotes;
    this.prices = prices;
    this.bases = bases;
    const { weight, quantity } = quotes.table;
    const earlier = bases ? bases.quotes : quotes.previous;
    const given = (order: number): Mean => ({ order, weight: (quote) => (weight ? weight[quote] : 1) });
    const spentBefore: Mean = { order: 1, weight: (quote) => prices[earlier![quote]] * quantity![earlier![quote]] };
    const spentNow: Mean = { order: -1, weight: (quote) => prices[quote] * quantity![quote] };
    const means: Record<TwoPeriodFormula, Mean[]> = {
      jevons: [given(0)],
      carli: [given(1)],
      harmonic: [given(-1)],
      dutot: [{ order: 1, weight: (_, reference) => reference }],
      laspeyres: [spentBefore],
      paasche: [spentNow],
      fisher: [spentBefore, spentNow],
      tornqvist: [summedShares(this, spentBefore, spentNow)],
    };
    this.#means = means[formula];
  }

  /** The price that a quote is compared with, or NaN. */
  referenceOf(quote: number): number {
    return this.bases ? this.bases.prices[quote] : previousPrice(this.quotes, this.prices, quote);
  }

  relativeOf(quote: number): number {
    return this.prices[quote] / this.referenceOf(quote);
  }

  /** On 1, or NaN where no product has a relative. */
  index(code: number, period: number): number {
    const cell = period * this.quotes.table.codes.length + code;
    const first = this.#mean(this.#means[0], cell);
    return this.#means.length === 1 ? first : Math.sqrt(first * this.#mean(this.#means[1], cell));
  }

  table(): IndexTable {
    const { codes, periods } = this.quotes.table;
    const values = new Float64Array(codes.length * periods.length);
    for (let t = 0; t < periods.length; t++)
      for (let code = 0; code < codes.length; code++) values[code * periods.length + t] = this.index(code, t);
    return { kind: this.bases ? "since-link" : "period-on-period", codes, periods, values, scale: 1 };
  }

  /** For each of `quotesIn`: the share for which the index is Σ share × relative. NaN where it has no relative. */
  shares(code: number, period: number): number[] {
    const cell = period * this.quotes.table.codes.length + code;
    const quotes = Array.from(quotesIn(this.quotes, code, period));
    const values = this.#means.map((mean) => this.#mean(mean, cell));
    const [first, second] = this.#means.map((mean, side) => {
      const unscaled = quotes.map((quote) => {
        const weight = mean.weight(quote, this.referenceOf(quote)) || 0;
        return weight * arithmeticFactor(this.relativeOf(quote), values[side], mean.order);
      });
      const total = unscaled.reduce((sum, share) => sum + (share || 0), 0);
      return unscaled.map((share) => share / total);
    });
    if (values.length === 1) return first;
    const ofFirst = geometricShare(values[0], values[1]);
    return first.map((share, i) => ofFirst * share + (1 - ofFirst) * second[i]);
  }

  #mean(mean: Mean, cell: number): number {
    const { filed, starts } = this.quotes;
    const { prices } = this;
    mean.turnTo?.(cell);
    let sum = 0;
    let total = 0;
    for (let i = starts[cell]; i < starts[cell + 1]; i++) {
      const quote = filed[i];
      const reference = this.referenceOf(quote);
      const relative = prices[quote] / reference;
      if (!(relative > 0)) continue;
      const weight = mean.weight(quote, reference);
      if (!(weight > 0)) continue;
      sum += weight * toPower(relative, mean.order);
      total += weight;
    }
    return fromPower(sum / total, mean.order);
  }
}
