// From the price sources and the user's edits to the quotes that the index is computed from.
import { checkLimit } from "../../contract/limits";
import type { PriceTable } from "../../engine/data";
import { mergePrices, onPeriods } from "../../engine/prices/merge-prices";
import { matchQuotes, type Quotes } from "../../engine/prices/quotes";
import { surveyOf } from "../../engine/prices/survey";
import { findQuotes } from "../../engine/prices/table";
import { remember, rememberWeakly } from "../../engine/remember";
import type { Method, PriceCorrection } from "../indexes/method";

/** The parts of the method that decide which quotes there are. */
export interface PriceRules extends Pick<Method, "priceCorrections" | "ties"> {
  absentAsBlank: boolean;
}

export interface Collected {
  table: PriceTable;
  /** The corrections that apply. One does not where its quote is gone, or the source has since revised it. */
  standing: PriceCorrection[];
}

const merged = remember((...tables: PriceTable[]) => mergePrices(tables));

export function collectedPrices(tables: PriceTable[], corrections: PriceCorrection[]): Collected {
  const table = merged(...tables);
  const quotes = findQuotes(table, corrections);
  const price = corrections.length > 0 ? table.price.slice() : table.price;
  const standing = corrections.filter(({ imported, value }, i) => {
    if (quotes[i] < 0 || !Object.is(table.price[quotes[i]], imported ?? NaN)) return false;
    price[quotes[i]] = typeof value === "number" ? value : NaN;
    return true;
  });
  return { table: { ...table, price }, standing };
}

/** The periods in which there is any price. */
export const pricedPeriods = rememberWeakly(({ periods, period, price }: PriceTable): ReadonlySet<string> => {
  const priced = new Uint8Array(periods.length);
  for (let quote = 0; quote < price.length; quote++) if (price[quote] > 0) priced[period[quote]] = 1;
  return new Set(periods.filter((_, t) => priced[t]));
});

export function quotesOn(
  { table, standing }: Collected,
  periods: string[],
  { absentAsBlank, ties }: PriceRules,
): Quotes {
  checkLimit("values", table.codes.length * periods.length);
  const leftOut = standing.filter(({ value }) => value === "left-out");
  return matchQuotes(onPeriods(table, periods), { absentAsBlank, ties, leftOut });
}

/** By quote: the correction that it has. */
export const correctionsByQuote = rememberWeakly(
  ({ table }: Quotes, standing: PriceCorrection[]): ReadonlyMap<number, PriceCorrection> =>
    new Map(findQuotes(table, standing).flatMap((quote, i) => (quote < 0 ? [] : [[quote, standing[i]]]))),
);

export const surveyed = rememberWeakly(surveyOf);
