import type { MovementsCheck } from "../../contract/indexes-answers";
import type { ReportProgress } from "../../contract/problem";
import { robustScorer } from "../../engine/indexes/robust-score";
import { quotesIn, relativeOf } from "../../engine/prices/quotes";
import type { Calculation } from "./calculation";
import { pricedCodesOf } from "./leaf-data";
import { titleOf } from "./node-title";

const MOST_LISTED = 100;
/** A leaf with fewer changes than this has no usual change of its own, and is judged among all such leaves. */
const LEAST_OWN_SAMPLE = 8;

/** A leaf's observed changes, as logarithms. `quotes` is empty for a leaf that has indexes and no prices. */
interface Changes {
  at: number;
  logs: number[];
  periods: number[];
  quotes: number[];
}

function changesOf({ data, feeds, layout, baskets }: Calculation, at: number, priceTimes: number[]): Changes {
  const changes: Changes = { at, logs: [], periods: [], quotes: [] };
  function add(relative: number, t: number): boolean {
    if (!(relative > 0)) return false;
    changes.logs.push(Math.log(relative));
    changes.periods.push(t);
    return true;
  }
  const { quotes, kind } = feeds;
  const codes = pricedCodesOf(
    feeds,
    layout,
    at,
    baskets.findLastIndex(({ given }) => given[at]),
  );
  if (quotes && codes.length > 0) {
    for (const code of codes)
      for (let period = 1; period < priceTimes.length; period++)
        for (const quote of quotesIn(quotes, code, period))
          if (add(relativeOf(quotes, quotes.table.price, quote), priceTimes[period])) changes.quotes.push(quote);
  } else {
    const row = data.corrected.rows[at]!;
    const restarts = new Set(kind === "since-link" ? baskets.map(({ first }) => first) : []);
    for (let t = 0; t < row.length; t++)
      add(row[t] / (kind === "period-on-period" || restarts.has(t) ? data.corrected.scale : row[t - 1]), t);
  }
  return changes;
}

/** The changes in a price or a leaf's index that lie furthest from the usual ones of that leaf. */
export function checkMovements(calculation: Calculation, threshold: number, report?: ReportProgress): MovementsCheck {
  const { tree, periods, data, feeds } = calculation;
  const table = feeds.quotes?.table;
  const priceTimes = table?.periods.map((label) => periods.indexOf(label)) ?? [];
  let found: { at: number; t: number; quote: number | undefined; log: number; score: number }[] = [];
  let count = 0;
  const keepLargest = (): void => {
    found = found.sort((a, b) => Math.abs(b.score) - Math.abs(a.score)).slice(0, MOST_LISTED);
  };
  function judge({ at, logs, periods: times, quotes }: Changes, scoreOf: (log: number) => number): void {
    logs.forEach((log, i) => {
      const score = scoreOf(log);
      if (Math.abs(score) <= threshold) return;
      count++;
      if (found.push({ at, t: times[i], quote: quotes[i], log, score }) > 10 * MOST_LISTED) keepLargest();
    });
  }

  const short: Changes[] = [];
  for (let at = 0; at < tree.size; at++) {
    if (at % 256 === 0) report?.(at / tree.size);
    if (!data.corrected.rows[at]) continue;
    const changes = changesOf(calculation, at, priceTimes);
    if (changes.logs.length >= LEAST_OWN_SAMPLE) judge(changes, robustScorer(changes.logs));
    else short.push(changes);
  }
  const amongShort = robustScorer(short.flatMap(({ logs }) => logs));
  for (const changes of short) judge(changes, amongShort);
  keepLargest();
  return {
    count,
    largest: found.map(({ at, t, quote, log, score }) => ({
      node: titleOf(tree, at),
      product: table && quote !== undefined ? table.products[table.product[quote]] : null,
      period: periods[t],
      change: 100 * Math.expm1(log),
      score,
    })),
  };
}
