import type { ElementaryFormula, PriceFill } from "../../contract/indexes-methods";
import type { IndexTable } from "../../engine/data";
import { type MergedIndexes, mergeIndexes } from "../../engine/indexes/merge-indexes";
import { carryBackward, carryForward } from "../../engine/prices/carry";
import { Elementary } from "../../engine/prices/elementary";
import type { Quotes } from "../../engine/prices/quotes";
import { remember } from "../remember";
import { type Feeds, rowsByCode } from "./feeds";

export const elementaryOf = remember((quotes: Quotes, formula: ElementaryFormula, fill: PriceFill) => {
  const carry = fill === "carry-forward" ? carryForward : fill === "carry-backward" ? carryBackward : null;
  return new Elementary(quotes, carry?.(quotes) ?? quotes.table.price, formula);
}, 2);

/** A row for each code of the sources, with the prices as these elementary indexes. */
export const sourceRowsOf = remember((feeds: Feeds, elementary: Elementary | null): MergedIndexes => {
  const tables: IndexTable[] = elementary ? [...feeds.tables, elementary.table()] : feeds.tables;
  return mergeIndexes(tables, feeds.periods);
}, 3);

export function rowOfCode(data: MergedIndexes, code: string): Float64Array {
  return data.rows[rowsByCode(data).get(code) ?? -1] ?? data.blank;
}

/** A code's row, to see in which periods it has data. That does not depend on the method. */
export function coverageOf(feeds: Feeds, code: string): Float64Array {
  return rowOfCode(sourceRowsOf(feeds, feeds.quotes && elementaryOf(feeds.quotes, "jevons", "none")), code);
}
