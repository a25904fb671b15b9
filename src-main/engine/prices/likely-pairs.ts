import type { PriceTable } from "../data";
import { grouped } from "../grouped";
import { spellingOf } from "./table";

/** Of two names' pairs of letters, the part that they must share to be proposed among several. */
const LEAST_LIKENESS = 0.3;
/** A leaf in which more products than this come and go in one period has no replacements to speak of. */
const MOST_COMPARED = 200;

function letterPairs(name: string): Set<string> {
  const letters = spellingOf(name);
  return new Set(Array.from({ length: letters.length - 1 }, (_, at) => letters.slice(at, at + 2)));
}

/**
 * Pairs the first quotes of products that enter a leaf with the last quotes of those that have just left it, by the
 * likeness of their names and then of their prices. One that enters as one leaves is paired whatever its name.
 */
export function likelyPairs(
  table: PriceTable,
  entered: readonly number[],
  left: readonly number[],
): Map<number, number> {
  const { code, period, price, product, products } = table;
  const gone = grouped(left, (quote) => `${code[quote]} ${period[quote] + 1}`);
  const pairs = new Map<number, number>();
  for (const [cell, arrivals] of grouped(entered, (quote) => `${code[quote]} ${period[quote]}`)) {
    const leavers = gone.get(cell) ?? [];
    if (arrivals.length + leavers.length > MOST_COMPARED) continue;
    const letters = new Map([...arrivals, ...leavers].map((quote) => [quote, letterPairs(products[product[quote]])]));
    const candidates = arrivals.flatMap((now) =>
      leavers.map((old) => {
        const [a, b] = [letters.get(now)!, letters.get(old)!];
        const likeness = (2 * [...a].filter((pair) => b.has(pair)).length) / (a.size + b.size) || 0;
        return { now, old, likeness, score: likeness - Math.abs(Math.log(price[now] / price[old])) / 4 };
      }),
    );
    const taken = new Set<number>();
    for (const { now, old, likeness } of candidates.sort((a, b) => b.score - a.score)) {
      if (pairs.has(now) || taken.has(old) || (candidates.length > 1 && likeness < LEAST_LIKENESS)) continue;
      pairs.set(now, old);
      taken.add(old);
    }
  }
  return pairs;
}
