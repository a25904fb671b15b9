import type { GeksFormula, Splice } from "../../contract/indexes-methods";
import type { PeriodOnPeriodTable } from "../data";
import { qualityFactor, type Quotes, quotesIn } from "./quotes";
import { type Levels, windowLevels } from "./window-levels";

export interface GeksMethod {
  formula: GeksFormula;
  window: number;
  splice: Splice;
}

/** How one period's change came about. Periods are those of the price table, and figures are on 1. */
export interface GeksWorking {
  /** The first and last period of its window. */
  first: number;
  last: number;
  /** For each period of the window: the two-period index from it to this one, or NaN where they share no product. */
  pairs: number[];
  /** Whether every two periods of the window share a product. */
  complete: boolean;
  /** For each period j that it is spliced on: new(t) / new(j), and old(t − 1) / old(j). None in the first window. */
  splices: { period: number; now: number; before: number }[];
  change: number;
}

/** Sums over the products that two periods share, where e is spending and r the relative. */
class PairSums {
  count = 0;
  logs = 0;
  spentBefore = 0;
  spentNow = 0;
  /** Σ e ln r for Törnqvist. Σ e₀ r and Σ e / r for Fisher. */
  byBefore = 0;
  byNow = 0;
}

const between = ({ logs, part }: Levels, from: number, to: number): number =>
  part[from] >= 0 && part[from] === part[to] ? logs[to] - logs[from] : NaN;

/** The GEKS index of each leaf over a rolling window, as changes on the period before. */
export class Geks {
  readonly quotes: Quotes;
  readonly prices: Float64Array;
  readonly method: GeksMethod;
  /** The length of a window, which is less than was asked for where the data are shorter. */
  readonly #length: number;
  /** By product: its quote in the earlier period of a pair, and the logarithm of its price. Older entries linger. */
  readonly #earlier: Int32Array;
  readonly #logs: Float64Array;
  /** By quote: the last replacement that its product has come through, as the new product's quote, or -1. */
  readonly #lastTie: Int32Array | null;

  constructor(quotes: Quotes, prices: Float64Array, method: GeksMethod) {
    const { table, identity, filed, replacements } = quotes;
    this.quotes = quotes;
    this.prices = prices;
    this.method = method;
    this.#length = Math.min(method.window, table.periods.length);
    this.#earlier = new Int32Array(table.products.length).fill(-1);
    this.#logs = prices.map(Math.log);
    this.#lastTie = replacements.size > 0 ? new Int32Array(filed.length) : null;
    if (!this.#lastTie) return;
    const byProduct = new Int32Array(table.products.length).fill(-1);
    for (const quote of filed) {
      const own = identity[table.product[quote]];
      if (replacements.has(quote)) byProduct[own] = quote;
      this.#lastTie[quote] = byProduct[own];
    }
  }

  table(): PeriodOnPeriodTable {
    const { codes, periods } = this.quotes.table;
    const values = new Float64Array(codes.length * periods.length);
    for (let code = 0; code < codes.length; code++) {
      const pairs = this.#pairsOf(code);
      let now = this.#levels(pairs, 0);
      for (let t = 0; t < periods.length; t++) {
        const old = now;
        if (t >= this.#length) now = this.#levels(pairs, t - this.#length + 1);
        values[code * periods.length + t] = this.#change(now, old, t);
      }
    }
    return { kind: "period-on-period", codes, periods, values, scale: 1 };
  }

  working(code: number, t: number): GeksWorking {
    const length = this.#length;
    const first = Math.max(0, t - length + 1);
    const pairs = this.#pairsOf(code);
    const [now, old] = [first, Math.max(0, first - 1)].map((start) => this.#levels(pairs, start));
    const splices = (first === 0 ? [] : this.#splicePlaces(now, old)).map((j) => ({
      period: first + j,
      now: Math.exp(between(now, j, length - 1)),
      before: Math.exp(between(old, j + 1, length - 1)),
    }));
    return {
      first,
      last: first + length - 1,
      pairs: Array.from({ length }, (_, i) => Math.exp(this.#pair(pairs, first + i, t))),
      complete: now.complete,
      splices,
      change: this.#change(now, old, t),
    };
  }

  #change(now: Levels, old: Levels, t: number): number {
    if (t < this.#length) return Math.exp(between(now, Math.max(0, t - 1), t));
    const last = this.#length - 1;
    const places = this.#splicePlaces(now, old);
    let sum = 0;
    for (const j of places) sum += between(now, j, last) - between(old, j + 1, last);
    return Math.exp(sum / places.length);
  }

  /** Places in the new window. One that the leaf has no level for gives way to the next that has. */
  #splicePlaces(now: Levels, old: Levels): number[] {
    const last = this.#length - 1;
    const { splice } = this.method;
    const places: number[] = [];
    for (let j = splice === "movement" ? last - 1 : splice === "half" ? last >> 1 : 0; j < last; j++) {
      if (Number.isNaN(between(now, j, last) + between(old, j + 1, last))) continue;
      places.push(j);
      if (splice !== "mean") break;
    }
    return places;
  }

  #pair(pairs: Float64Array, from: number, to: number): number {
    return from <= to ? pairs[from * this.#length + to - from] : -pairs[to * this.#length + from - to];
  }

  #levels(pairs: Float64Array, first: number): Levels {
    return windowLevels(this.#length, (from, to) => this.#pair(pairs, first + from, first + to));
  }

  /** The logarithm of the two-period index from each period k to k + d, at `k * length + d`. */
  #pairsOf(code: number): Float64Array {
    const { identity, table } = this.quotes;
    const count = table.periods.length;
    const pairs = new Float64Array(count * this.#length).fill(NaN);
    for (let k = 0; k < count; k++) {
      for (const quote of quotesIn(this.quotes, code, k)) this.#earlier[identity[table.product[quote]]] = quote;
      for (let t = k; t < Math.min(count, k + this.#length); t++)
        pairs[k * this.#length + t - k] = this.#twoPeriods(code, k, t);
    }
    return pairs;
  }

  #twoPeriods(code: number, k: number, t: number): number {
    const { table, identity, filed, starts, replacements } = this.quotes;
    const { product, period, quantity } = table;
    const { prices } = this;
    const { formula } = this.method;
    const [logs, lastTie] = [this.#logs, this.#lastTie];
    const sums = new PairSums();
    const cell = t * table.codes.length + code;
    for (let i = starts[cell]; i < starts[cell + 1]; i++) {
      const now = filed[i];
      let line = now;
      let factor = 1;
      // oxlint-disable-next-line no-unmodified-loop-condition -- `line` goes back through the replacements.
      while (lastTie && lastTie[line] >= 0 && period[lastTie[line]] > k) {
        const replacement = replacements.get(lastTie[line])!;
        factor *= qualityFactor(this.quotes, prices, replacement);
        line = replacement.old;
      }
      const before = this.#earlier[identity[product[line]]];
      if (before < 0 || period[before] !== k || table.code[before] !== code) continue;
      const log = logs[now] - logs[before] - (factor === 1 ? 0 : Math.log(factor));
      if (Number.isNaN(log)) continue;
      sums.count++;
      sums.logs += log;
      if (formula === "geks-jevons") continue;
      const [spentBefore, spentNow] = [prices[before] * quantity![before], prices[now] * quantity![now]];
      if (Number.isNaN(spentBefore + spentNow)) continue;
      const relative = prices[now] / (prices[before] * factor);
      sums.spentBefore += spentBefore;
      sums.spentNow += spentNow;
      sums.byBefore += spentBefore * (formula === "geks-fisher" ? relative : log);
      sums.byNow += formula === "geks-fisher" ? spentNow / relative : spentNow * log;
    }
    if (formula === "geks-jevons") return sums.logs / sums.count;
    const [before, now] = [sums.byBefore / sums.spentBefore, sums.byNow / sums.spentNow];
    return (formula === "geks-fisher" ? Math.log(before / now) : before + now) / 2;
  }
}
