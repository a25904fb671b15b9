import type { PriceTable } from "../../engine/data";
import { nameOfQuote } from "../../engine/prices/table";

const MOST_NAMED = 5;

/** The first few in words, and how many more there are. */
export function someOf<Item>(items: readonly Item[], inWords: (item: Item, i: number) => string): string {
  const more = items.length - MOST_NAMED;
  return (
    items.slice(0, MOST_NAMED).map(inWords).join("; ") + (more > 0 ? `; and ${more.toLocaleString("en")} more` : "")
  );
}

/** As in "loaf (01.1) in 2024-02". */
export function quoteInWords(table: PriceTable, quote: number, joint = "in"): string {
  const { code, product, period } = nameOfQuote(table, quote);
  return `${product === "" ? code : `${product} (${code})`} ${joint} ${period}`;
}
