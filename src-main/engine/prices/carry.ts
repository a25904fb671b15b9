import type { Quotes } from "./quotes";

/** Each blank price repeats the product's price in the period before. */
export function carryForward({ table, previous, filed }: Quotes): Float64Array {
  const prices = table.price.slice();
  for (const quote of filed)
    if (Number.isNaN(prices[quote]) && previous[quote] >= 0) prices[quote] = prices[previous[quote]];
  return prices;
}

/** Each blank price repeats the product's price in the period after. */
export function carryBackward({ table, previous, filed }: Quotes): Float64Array {
  const prices = table.price.slice();
  for (let i = filed.length - 1; i >= 0; i--) {
    const before = previous[filed[i]];
    if (before >= 0 && Number.isNaN(prices[before])) prices[before] = prices[filed[i]];
  }
  return prices;
}
