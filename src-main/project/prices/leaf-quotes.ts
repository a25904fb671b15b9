import type { PlacedPrice } from "../../contract/prices";
import type { NodeTitle } from "../../contract/project";
import { hierarchyOf, sequence } from "../../engine/hierarchy";
import { type Quotes, quotesIn } from "../../engine/prices/quotes";
import { nameOfQuote, productName } from "../../engine/prices/table";
import { remember, rememberWeakly } from "../../engine/remember";
import type { Calculation } from "../indexes/calculation";
import type { Feeds } from "../indexes/feeds";
import type { BasketLayout } from "../indexes/layout";
import { pricedCodesOf } from "../indexes/leaf-data";
import { titleOf } from "../indexes/node-title";
import { findPosition, nameOf, type Tree } from "../tree";

/** The places in the price table of all the codes that a node's data stand under. */
export function everPricedCodes(feeds: Feeds, layout: BasketLayout, at: number): number[] {
  return [
    ...new Set(
      layout.stages.flatMap(({ given }, basket) => (given[at] ? pricedCodesOf(feeds, layout, at, basket) : [])),
    ),
  ];
}

/** By code of the price table: the position of the node that reads it, or -1. One that has the code comes first. */
export const leavesOfCodes = rememberWeakly((feeds: Feeds, layout: BasketLayout): Int32Array => {
  const { codes } = feeds.quotes!.table;
  const leaves = new Int32Array(codes.length).fill(-1);
  for (let at = 0; at < layout.tree.size; at++)
    for (const code of layout.sourced[at] ? everPricedCodes(feeds, layout, at) : [])
      if (leaves[code] < 0 || codes[code] === layout.tree.codes[at]) leaves[code] = at;
  return leaves;
});

export function leafOfQuote({ feeds, layout, tree }: Calculation, quote: number): NodeTitle | null {
  const at = leavesOfCodes(feeds, layout)[feeds.quotes!.table.code[quote]];
  return at < 0 ? null : titleOf(tree, at);
}

/** The id of a quote's row in the grid of its leaf. The leaf's own row is 0. */
export const rowOfQuote = ({ identity, table }: Quotes, quote: number): number => identity[table.product[quote]] + 1;

/** For a quote that some leaf reads. */
export function placedPrice(calculation: Calculation, quote: number): PlacedPrice {
  const quotes = calculation.feeds.quotes!;
  return {
    node: leafOfQuote(calculation, quote)!,
    row: rowOfQuote(quotes, quote),
    quote: nameOfQuote(quotes.table, quote),
    name: productName(quotes.table, quote),
    price: quotes.table.price[quote] || null,
  };
}

/** A leaf with its products under it. */
export interface LeafQuotes {
  tree: Tree;
  /** The quote of the product at a position in a period of the price table, or -1. */
  quoteAt: (at: number, period: number) => number;
}

const gathered = remember((feeds: Feeds, layout: BasketLayout, leaf: number): LeafQuotes | null => {
  const quotes = feeds.quotes!;
  const { length } = quotes.table.periods;
  const rows = new Map<number, { id: number; name: string; cells: Int32Array }>();
  for (const code of everPricedCodes(feeds, layout, leaf).toReversed())
    for (let period = 0; period < length; period++)
      for (const quote of quotesIn(quotes, code, period)) {
        const id = rowOfQuote(quotes, quote);
        if (!rows.has(id))
          rows.set(id, { id, name: productName(quotes.table, quote), cells: new Int32Array(length).fill(-1) });
        rows.get(id)!.cells[period] = quote;
      }
  if (rows.size === 0) return null;
  const byName = new Intl.Collator("en", { numeric: true });
  const products = [...rows.values()].sort((a, b) => byName.compare(a.name, b.name));
  const ids = Int32Array.from([0, ...products.map(({ id }) => id)]);
  const positions = new Int32Array(quotes.table.products.length + 1).fill(-1);
  ids.forEach((id, at) => (positions[id] = at));
  const labels = [nameOf(layout.tree, leaf), ...products.map(({ name }) => name)];
  const shape = hierarchyOf(sequence(ids.length).map((at) => (at === 0 ? -1 : 0)));
  return {
    tree: { ...shape, ids, positions, codes: labels, labels },
    quoteAt: (at, period) => products[at - 1]?.cells[period] ?? -1,
  };
}, 2);

/** Null for a node that has no prices. */
export function leafQuotesOf({ feeds, layout, tree }: Calculation, node: number): LeafQuotes | null {
  const at = findPosition(tree, node);
  return feeds.quotes && at >= 0 ? gathered(feeds, layout, at) : null;
}
