import type { MovementsCheck } from "../../contract/indexes-answers";
import type { ReportProgress } from "../../contract/problem";
import { basketAt } from "../../engine/indexes/plan";
import { robustScorer } from "../../engine/indexes/robust-score";
import { Elementary } from "../../engine/prices/elementary";
import { type Quotes, quotesIn } from "../../engine/prices/quotes";
import { isExtreme, PriceHistory } from "../../engine/prices/survey";
import { productName } from "../../engine/prices/table";
import { everPricedCodes, rowOfQuote } from "../prices/leaf-quotes";
import type { Calculation } from "./calculation";
import { titleOf } from "./node-title";

const MOST_LISTED = 100;
/** A leaf with fewer changes than this has no usual change of its own, and is judged among all such leaves. */
const LEAST_OWN_SAMPLE = 8;

/** A leaf's observed changes, as logarithms, in time order. `quotes` is empty for a leaf that has indexes and no prices. */
interface Changes {
  at: number;
  logs: number[];
  periods: number[];
  quotes: number[];
}

export interface Unusual {
  at: number;
  t: number;
  quote: number | undefined;
  log: number;
  score: number;
  /** The part of its leaf's index that it makes. */
  share: number;
}

/** By quote: its observed change, and the quote that it was compared with. */
function priceChanges(quotes: Quotes): { relatives: Float64Array; compared: Int32Array } {
  const history = new PriceHistory(quotes);
  const [relatives, compared] = [new Float64Array(quotes.filed.length), new Int32Array(quotes.filed.length)];
  for (const quote of quotes.filed) {
    relatives[quote] = history.changeAt(quote);
    compared[quote] = quotes.table.basePrice ? -1 : history.compared;
  }
  return { relatives, compared };
}

function changesOf({ data, feeds, layout, baskets }: Calculation, at: number, relatives?: Float64Array): Changes {
  const changes: Changes = { at, logs: [], periods: [], quotes: [] };
  function add(relative: number, t: number): boolean {
    if (!(relative > 0)) return false;
    changes.logs.push(Math.log(relative));
    changes.periods.push(t);
    return true;
  }
  const { quotes, kind, opening } = feeds;
  const codes = everPricedCodes(feeds, layout, at);
  if (quotes && codes.length > 0) {
    for (let period = 0; period < quotes.table.periods.length; period++)
      for (const code of codes)
        for (const quote of quotesIn(quotes, code, period))
          if (add(relatives![quote], period + opening)) changes.quotes.push(quote);
  } else {
    const row = data.corrected.rows[at]!;
    const restarts = new Set(kind === "since-link" ? baskets.map(({ first }) => first) : []);
    for (let t = 0; t < row.length; t++)
      add(row[t] / (kind === "period-on-period" || restarts.has(t) ? data.corrected.scale : row[t - 1]), t);
  }
  return changes;
}

/** A quote's share in its leaf's index. Where the formula gives it none, the products count alike. */
function shareFinder({ data: { priceIndex } }: Calculation): (quote: number) => number {
  const known = new Map<number, number>();
  return (quote) => {
    if (known.has(quote)) return known.get(quote)!;
    const { code, period } = priceIndex!.quotes.table;
    const all = quotesIn(priceIndex!.quotes, code[quote], period[quote]);
    const shares = priceIndex instanceof Elementary ? priceIndex.shares(code[quote], period[quote]) : [];
    all.forEach((other, i) => known.set(other, Number.isFinite(shares[i]) ? shares[i] : 1 / all.length));
    return known.get(quote)!;
  };
}

/**
 * The changes in a price or a leaf's index that lie far from the usual ones of that leaf, and every extreme price. A price
 * that only returns from an unusual one is not listed again.
 */
export function findUnusual(calculation: Calculation, threshold: number, report?: ReportProgress): Unusual[] {
  const { tree, data, feeds } = calculation;
  const prices = feeds.quotes ? priceChanges(feeds.quotes) : undefined;
  const shareOf = shareFinder(calculation);
  const found: Unusual[] = [];
  function judge({ at, logs, periods, quotes }: Changes, scoreOf: (log: number) => number): void {
    const isUnusual = (log: number): boolean =>
      Math.abs(scoreOf(log)) > threshold || (quotes.length > 0 && isExtreme(Math.exp(log)));
    const listed = new Map<number, number>();
    logs.forEach((log, i) => {
      if (!isUnusual(log)) return;
      const quote = quotes.at(i);
      if (quote !== undefined) {
        const earlier = listed.get(prices!.compared[quote]) ?? 0;
        if (Math.abs(log + earlier) < Math.abs(earlier) / 2) return;
        listed.set(quote, log);
      }
      found.push({
        at,
        t: periods[i],
        quote,
        log,
        score: scoreOf(log),
        share: quote === undefined ? 1 : shareOf(quote),
      });
    });
  }

  const short: Changes[] = [];
  for (let at = 0; at < tree.size; at++) {
    if (at % 256 === 0) report?.(at / tree.size);
    if (!data.corrected.rows[at]) continue;
    const changes = changesOf(calculation, at, prices?.relatives);
    if (changes.logs.length >= LEAST_OWN_SAMPLE) judge(changes, robustScorer(changes.logs));
    else short.push(changes);
  }
  const amongShort = robustScorer(short.flatMap(({ logs }) => logs));
  for (const changes of short) judge(changes, amongShort);
  return found;
}

/** Largest effect first: the change, times its share in its leaf, times the leaf's share of its basket's weights. */
export function checkMovements(
  { tree, periods, feeds: { quotes }, baskets }: Calculation,
  all: readonly Unusual[],
  within: readonly string[] = periods,
): MovementsCheck {
  const wanted = new Set(within);
  const found = all.filter(({ t }) => wanted.has(periods[t]));
  const totals = baskets.map(({ tree: { members, parent }, weights }) =>
    members.reduce((sum, at) => sum + (parent[at] < 0 ? weights[at] || 0 : 0), 0),
  );
  const effects = found.map(({ at, t, log, share }) => {
    const basket = basketAt(baskets, t);
    return basket < 0 ? 0 : (100 * Math.expm1(log) * share * baskets[basket].weights[at]) / totals[basket] || 0;
  });
  const order = [...found.keys()].sort(
    (a, b) => Math.abs(effects[b]) - Math.abs(effects[a]) || Math.abs(found[b].score) - Math.abs(found[a].score),
  );
  return {
    count: found.length,
    largest: order.slice(0, MOST_LISTED).map((i) => {
      const { at, t, quote, log, score } = found[i];
      return {
        node: titleOf(tree, at),
        product: quote === undefined ? null : productName(quotes!.table, quote),
        row: quote === undefined ? null : rowOfQuote(quotes!, quote),
        period: periods[t],
        change: 100 * Math.expm1(log),
        score,
        effect: effects[i],
      };
    }),
  };
}
