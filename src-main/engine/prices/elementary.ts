import type { ElementaryFormula } from "../../contract/indexes-methods";
import type { PeriodOnPeriodTable } from "../data";
import { arithmeticFactor, fromPower, geometricShare, toPower } from "../indexes/mean";
import { type Quotes, quotesIn, relativeOf } from "./quotes";

/** A weighted mean of price relatives. `weight` takes a quote and its previous one. */
interface Mean {
  order: number;
  weight(now: number, before: number): number;
  /** Readies `weight` for the quotes of one leaf in one period. */
  turnTo?(cell: number): void;
}

/** Törnqvist's weights: a product's share of the spending before plus its share now, among those with a relative. */
function summedShares(quotes: Quotes, prices: Float64Array): Mean {
  const { table, filed, starts, previous } = quotes;
  const spent = (quote: number): number => prices[quote] * table.quantity![quote];
  const totals = { now: 0, before: 0 };
  return {
    order: 0,
    weight: (now, before) => spent(now) / totals.now + spent(before) / totals.before,
    turnTo(cell) {
      totals.now = totals.before = 0;
      for (let i = starts[cell]; i < starts[cell + 1]; i++) {
        if (!(relativeOf(quotes, prices, filed[i]) > 0)) continue;
        totals.now += spent(filed[i]) || 0;
        totals.before += spent(previous[filed[i]]) || 0;
      }
    },
  };
}

/** Computes a leaf's period-on-period index from its quotes. `prices` stands in for the table's, so gaps can be filled. */
export class Elementary {
  readonly quotes: Quotes;
  readonly prices: Float64Array;
  /** Every formula is one weighted mean of the relatives, or the geometric mean of two. */
  readonly #means: Mean[];

  constructor(quotes: Quotes, prices: Float64Array, formula: ElementaryFormula) {
    const { weight, quantity } = quotes.table;
    const given = (order: number): Mean => ({ order, weight: (now) => (weight ? weight[now] : 1) });
    const spentBefore: Mean = { order: 1, weight: (_, before) => prices[before] * quantity![before] };
    const spentNow: Mean = { order: -1, weight: (now) => prices[now] * quantity![now] };
    const means: Record<ElementaryFormula, Mean[]> = {
      jevons: [given(0)],
      carli: [given(1)],
      harmonic: [given(-1)],
      dutot: [{ order: 1, weight: (_, before) => prices[before] }],
      laspeyres: [spentBefore],
      paasche: [spentNow],
      fisher: [spentBefore, spentNow],
      tornqvist: [summedShares(quotes, prices)],
    };
    this.quotes = quotes;
    this.prices = prices;
    this.#means = means[formula];
  }

  /** On 1, or NaN where no product has a relative. */
  index(code: number, period: number): number {
    const cell = period * this.quotes.table.codes.length + code;
    const first = this.#mean(this.#means[0], cell);
    return this.#means.length === 1 ? first : Math.sqrt(first * this.#mean(this.#means[1], cell));
  }

  table(): PeriodOnPeriodTable {
    const { codes, periods } = this.quotes.table;
    const values = new Float64Array(codes.length * periods.length);
    for (let t = 0; t < periods.length; t++)
      for (let code = 0; code < codes.length; code++) values[code * periods.length + t] = this.index(code, t);
    return { kind: "period-on-period", codes, periods, values, scale: 1 };
  }

  /** For each of `quotesIn`: the share for which the index is Σ share × relative. NaN where it has no relative. */
  shares(code: number, period: number): number[] {
    const cell = period * this.quotes.table.codes.length + code;
    const quotes = Array.from(quotesIn(this.quotes, code, period));
    const values = this.#means.map((mean) => this.#mean(mean, cell));
    const [first, second] = this.#means.map((mean, side) => {
      const unscaled = quotes.map((quote) => {
        const relative = relativeOf(this.quotes, this.prices, quote);
        const weight = mean.weight(quote, this.quotes.previous[quote]) || 0;
        return weight * arithmeticFactor(relative, values[side], mean.order);
      });
      const total = unscaled.reduce((sum, share) => sum + (share || 0), 0);
      return unscaled.map((share) => share / total);
    });
    if (values.length === 1) return first;
    const ofFirst = geometricShare(values[0], values[1]);
    return first.map((share, i) => ofFirst * share + (1 - ofFirst) * second[i]);
  }

  #mean(mean: Mean, cell: number): number {
    const { filed, starts, previous } = this.quotes;
    const { prices } = this;
    mean.turnTo?.(cell);
    let sum = 0;
    let total = 0;
    for (let i = starts[cell]; i < starts[cell + 1]; i++) {
      const quote = filed[i];
      const before = previous[quote];
      if (before < 0) continue;
      const relative = prices[quote] / prices[before];
      const weight = mean.weight(quote, before);
      if (!(relative > 0 && weight > 0)) continue;
      sum += weight * toPower(relative, mean.order);
      total += weight;
    }
    return fromPower(sum / total, mean.order);
  }
}
