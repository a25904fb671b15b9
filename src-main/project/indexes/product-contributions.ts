import type { Over } from "../../contract/indexes-methods";
import { accumulator, sharesIn } from "../../engine/indexes/contributions";
import { quotesIn, relativeOf } from "../../engine/prices/quotes";
import type { Elementary } from "../../engine/prices/elementary";
import { isWithin } from "../../engine/hierarchy";
import type { Cells } from "../../engine/indexes/rows";
import { positionsByCode } from "../tree";
import type { Figures } from "./calculation";
import { yearEarlier } from "./changes";

export interface ProductContributions {
  /** Each product under the target, in the tree order of their leaves. */
  products: { name: string; at: number }[];
  value: Cells;
  /** Whether the product's price was blank and has been filled. */
  imputed: (row: number, t: number) => boolean;
}

/** 100 × (relative − 1) × the product's share in its leaf × the shares on the path, among what was observed. */
export function productContributions(
  figures: Figures,
  elementary: Elementary,
  target: number,
  over: Over,
): ProductContributions {
  const { tree, periods, sides } = figures;
  const { quotes, prices } = elementary;
  const { table } = quotes;
  const positions = positionsByCode(tree);
  const leaves = table.codes
    .map((code, row) => ({ row, at: positions.get(code) ?? -1 }))
    .filter(({ at }) => isWithin(tree, at, target) && sides[0].plan.leaves.rows[at])
    .sort((a, b) => a.at - b.at);
  const times = table.periods.map((label) => periods.indexOf(label));
  const fillShares = sharesIn(sides, target, "observed");
  const path = new Float64Array(periods.length);
  const rows = new Map<number, { name: string; at: number; values: Float64Array; filled: number[] }>();
  for (const { row, at } of leaves) {
    fillShares(at, path);
    for (let t = 0; t < path.length; t++) if (Number.isNaN(figures.relative(target, t))) path[t] = NaN;
    times.forEach((t, period) => {
      const shares = elementary.shares(row, period);
      quotesIn(quotes, row, period).forEach((quote, i) => {
        const product = quotes.identity[table.product[quote]];
        if (!rows.has(product))
          rows.set(product, {
            name: table.products[product],
            at,
            values: new Float64Array(periods.length).fill(NaN),
            filled: [],
          });
        if (Number.isNaN(table.price[quote]) && prices[quote] > 0) rows.get(product)!.filled.push(t);
        rows.get(product)!.values[t] = 100 * (relativeOf(quotes, prices, quote) - 1) * shares[i] * path[t];
      });
    });
  }
  const products = [...rows.values()];
  if (over === "year") {
    const accumulate = accumulator(sides, target, yearEarlier(periods));
    for (const { values } of products) accumulate(values.slice(), values);
  }
  return {
    products,
    value: (row, t) => products[row].values[t],
    imputed: (row, t) => products[row].filled.includes(t),
  };
}
