import type { NewProduct, PlacedPrice, SampleCheck } from "../../contract/prices";
import { grouped } from "../../engine/grouped";
import { likelyPairs } from "../../engine/prices/likely-pairs";
import { productName } from "../../engine/prices/table";
import type { Calculation } from "../indexes/calculation";
import { surveyed } from "./collected";
import { leafOfQuote, placedPrice } from "./leaf-quotes";
import { untied } from "./turnover";

const MOST_LISTED = 100;

/** The products that entered or left, the latest first, with what each new one replaces or is likely to. */
export function checkSample(calculation: Calculation): SampleCheck {
  const { quotes } = calculation.feeds;
  if (!quotes) return { entered: [], enteredCount: 0, left: [], leftCount: 0 };
  const { table, replacements } = quotes;
  const { code, period, price } = table;
  const latestFirst = (list: number[]): number[] =>
    list.filter((quote) => leafOfQuote(calculation, quote)).sort((a, b) => period[b] - period[a]);
  const open = untied(quotes);
  const [entered, left] = [
    latestFirst([...new Set([...open.entered, ...replacements.keys()])]),
    latestFirst(open.left),
  ];
  const shown = entered.slice(0, MOST_LISTED);
  const from = period[shown.at(-1) ?? 0];
  const likely = likelyPairs(
    table,
    open.entered.filter((quote) => period[quote] >= from),
    open.left,
  );
  const leavers = grouped(surveyed(quotes).left, (quote) => code[quote]);
  function newProduct(quote: number): NewProduct {
    const replacement = replacements.get(quote);
    const gone = (leavers.get(code[quote]) ?? []).filter((old) => period[old] < period[quote]).toReversed();
    const olds = table.basePrice
      ? []
      : [...new Set([replacement?.old ?? likely.get(quote) ?? [], gone.slice(0, MOST_LISTED)].flat())];
    return {
      ...placedPrice(calculation, quote),
      tie: replacement
        ? { replaces: productName(table, replacement.old), adjustment: replacement.tie.adjustment }
        : null,
      likely: olds.length > 0 && likely.has(quote),
      candidates: olds.map((old) => ({
        name: productName(table, old),
        period: table.periods[period[old]],
        price: price[old] || null,
      })),
    };
  }
  return {
    entered: shown.map(newProduct),
    enteredCount: entered.length,
    left: left.slice(0, MOST_LISTED).map((quote) => placedPrice(calculation, quote)),
    leftCount: left.length,
  };
}

/** The latest product to enter in these periods that is likely to replace another, and is not tied to it. */
export function untiedReplacement(calculation: Calculation, periods: readonly string[]): PlacedPrice | null {
  const { quotes } = calculation.feeds;
  if (!quotes || quotes.table.basePrice) return null;
  const { table } = quotes;
  const [wanted, open] = [new Set(periods), untied(quotes)];
  const entered = open.entered.filter((quote) => wanted.has(table.periods[table.period[quote]]));
  const likely = likelyPairs(table, entered, open.left);
  const found = entered.findLast(
    (quote) => likely.has(quote) && !quotes.replacements.has(quote) && leafOfQuote(calculation, quote),
  );
  return found === undefined ? null : placedPrice(calculation, found);
}
