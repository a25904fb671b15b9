import type { Over } from "../../contract/indexes-methods";
import { Refusal } from "../../contract/problem";
import { accumulator, sharesIn } from "../../engine/indexes/contributions";
import { Elementary } from "../../engine/prices/elementary";
import { quotesIn } from "../../engine/prices/quotes";
import { productName } from "../../engine/prices/table";
import { basketAt } from "../../engine/indexes/plan";
import type { Cells } from "../../engine/indexes/rows";
import type { Calculation, IndexFigures } from "./calculation";
import { periodsAfterGaps, yearEarlier } from "./changes";
import { pricedCodesOf } from "./leaf-data";
import { everWithin } from "./membership";

export interface ProductContributions {
  /** Each product under the target, in the tree order of their leaves. */
  products: { name: string; at: number }[];
  value: Cells;
  /** Whether the product's price was blank and has been filled. */
  imputed: (row: number, t: number) => boolean;
}

/** The place in the price table of the code whose quotes make a node's index in a period, if there is one. */
export function pricedCodeIn(
  { feeds, layout, baskets, periods }: Calculation,
  at: number,
  t: number,
): number | undefined {
  const basket = Math.max(0, basketAt(baskets, t));
  const period = feeds.quotes?.table.periods.indexOf(periods[t]) ?? -1;
  if (period < 0 || !baskets[basket].given[at]) return undefined;
  return pricedCodesOf(feeds, layout, at, basket).find((code) => quotesIn(feeds.quotes!, code, period).length > 0);
}

/** 100 × (relative − 1) × the product's share in its leaf × the shares on the path, among what was observed. */
export function productContributions(
  whole: Calculation,
  figures: IndexFigures,
  target: number,
  over: Over,
): ProductContributions {
  const { tree, periods, sides } = figures;
  const elementary = whole.data.priceIndex;
  if (!elementary) throw new Refusal("None of the prices belongs to a leaf, so no product contributes.");
  if (!(elementary instanceof Elementary) || elementary.bases)
    throw new Refusal(
      "Products contribute only where each price is compared with the period before. Under GEKS or a comparison with the link, a leaf's change is no sum over its products.",
    );
  const { quotes, prices } = elementary;
  const { table } = quotes;
  const within = everWithin(figures, target);
  const times = table.periods.map((label) => periods.indexOf(label));
  const fillShares = sharesIn(sides, target, "observed");
  const path = new Float64Array(periods.length);
  const rows = new Map<number, { name: string; at: number; values: Float64Array; filled: number[] }>();
  for (let at = 0; at < tree.size; at++) {
    if (!within(at) || !sides[0].plan.leaves.rows[at]) continue;
    fillShares(at, path);
    for (let t = 0; t < path.length; t++) if (Number.isNaN(figures.relative(target, t))) path[t] = NaN;
    times.forEach((t, period) => {
      const row = pricedCodeIn(whole, whole.tree.positions[tree.ids[at]], t);
      if (row === undefined) return;
      const shares = elementary.shares(row, period);
      quotesIn(quotes, row, period).forEach((quote, i) => {
        const product = quotes.identity[table.product[quote]];
        if (!rows.has(product))
          rows.set(product, {
            name: productName(table, quote),
            at,
            values: new Float64Array(periods.length).fill(NaN),
            filled: [],
          });
        const { values, filled } = rows.get(product)!;
        if (Number.isNaN(table.price[quote]) && prices[quote] > 0) filled.push(t);
        // The parts of a split leaf may all follow its prices.
        values[t] = (values[t] || 0) + 100 * (elementary.relativeOf(quote) - 1) * shares[i] * path[t];
      });
    });
  }
  const products = [...rows.values()];
  if (over === "year") {
    const accumulate = accumulator(sides, target, yearEarlier(periods));
    for (const { values } of products) accumulate(values.slice(), values);
  } else for (const t of periodsAfterGaps(periods)) for (const { values } of products) values[t] = NaN;
  return {
    products,
    value: (row, t) => products[row].values[t],
    imputed: (row, t) => products[row].filled.includes(t),
  };
}
