import { previousPrice, type Quotes } from "./quotes";

/** Each blank price repeats the product's price in the period before. */
export function carryForward(quotes: Quotes): Float64Array {
  const prices = quotes.table.price.slice();
  for (const quote of quotes.filed)
    if (Number.isNaN(prices[quote])) prices[quote] = previousPrice(quotes, prices, quote);
  return prices;
}

/** Each blank price repeats the product's price in the period after. */
export function carryBackward({ table, previous, adjustments, filed }: Quotes): Float64Array {
  const prices = table.price.slice();
  for (let i = filed.length - 1; i >= 0; i--) {
    const before = previous[filed[i]];
    const carried = prices[filed[i]] - (adjustments?.[filed[i]] ?? 0);
    if (before >= 0 && Number.isNaN(prices[before]) && carried > 0) prices[before] = carried;
  }
  return prices;
}
