import { likelyPairs } from "../../engine/prices/likely-pairs";
import type { Quotes } from "../../engine/prices/quotes";
import { productName } from "../../engine/prices/table";
import { rememberWeakly } from "../../engine/remember";
import { surveyed } from "./collected";
import { quoteInWords } from "./words";

/** The first prices of the products that entered and the last of those that left, where no replacement ties them. */
export const untied = rememberWeakly((quotes: Quotes): { entered: number[]; left: number[] } => {
  const { entered, left } = surveyed(quotes);
  const productOf = (quote: number): number => quotes.identity[quotes.table.product[quote]];
  const ties = [...quotes.replacements].filter(([quote, { old }]) => productOf(quote) !== productOf(old));
  const successors = new Set(ties.map(([quote]) => productOf(quote)));
  const replaced = new Set(ties.map(([, { old }]) => productOf(old)));
  return {
    entered: entered.filter((quote) => !successors.has(productOf(quote))),
    left: left.filter((quote) => !replaced.has(productOf(quote))),
  };
});

/** One kind of change in the sample. `nouns` follow a count of one and of several. */
export interface Turnover {
  kind: "unmatched" | "added" | "changed";
  nouns: [string, string];
  quotes: number[];
  inWords: (quote: number) => string;
}

/** The products that left, entered or changed leaf, from a period of the price table on, and the likely replacements. */
export function turnoverOf(quotes: Quotes, from = 0): { changes: Turnover[]; likely: () => Turnover } {
  const { table } = quotes;
  const since = (list: number[], lag = 0): number[] => list.filter((quote) => table.period[quote] + lag >= from);
  const [entered, left] = [since(untied(quotes).entered), since(untied(quotes).left, 1)];
  const moved = new Map(surveyed(quotes).moved);
  const changes: Turnover[] = [
    {
      kind: "unmatched",
      nouns: ["product leaves the sample", "products leave the sample"],
      quotes: left,
      inWords: (quote) => quoteInWords(table, quote, "after"),
    },
    {
      kind: "added",
      nouns: ["product enters the sample", "products enter the sample"],
      quotes: entered,
      inWords: (quote) => quoteInWords(table, quote),
    },
    {
      kind: "changed",
      nouns: ["product changes leaf", "products change leaf"],
      quotes: since([...moved.keys()]),
      inWords: (quote) => `${quoteInWords(table, quote)}, from ${table.codes[table.code[moved.get(quote)!]]}`,
    },
  ];
  function likely(): Turnover {
    const pairs = table.basePrice ? new Map<number, number>() : likelyPairs(table, entered, left);
    return {
      kind: "changed",
      nouns: ["likely replacement, to tie under Check", "likely replacements, to tie under Check"],
      quotes: [...pairs.keys()],
      inWords: (quote) => `${productName(table, pairs.get(quote)!)} → ${quoteInWords(table, quote)}`,
    };
  }
  return { changes, likely };
}
