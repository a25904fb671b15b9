import type { ExplainedChild, ExplainedProduct } from "../../../contract/indexes-answers";
import { childrenOf, isWithin } from "../../../engine/hierarchy";
import { sharesIn } from "../../../engine/indexes/contributions";
import { quotesIn, relativeOf } from "../../../engine/prices/quotes";
import type { Calculation } from "../calculation";
import { contributionsOf } from "../changes";
import { rowsByCode } from "../feeds";
import { titleOf } from "../node-title";
import { targetOf } from "../shown";
import { cellOf, weightInMean } from "./own-steps";
import type { ExplainedCell } from "./view-steps";

export const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** Whose change the parts of a cell contribute to, and over what. */
export function contributionsIn({ figures, view, at }: ExplainedCell): { target: number; over: "period" | "year" } {
  const chosen = view.show === "contributions" ? targetOf(figures, view) : at;
  const overYear = view.over === "year" && (view.show === "contributions" || view.show === "rate");
  return { target: isWithin(figures.tree, at, chosen) ? chosen : at, over: overYear ? "year" : "period" };
}

export function childrenIn(cell: ExplainedCell): ExplainedChild[] {
  const { figures, at, t } = cell;
  const [series] = figures.sides;
  if (series.plan.leaves.rows[at]) return [];
  const { target, over } = contributionsIn(cell);
  const contribution = contributionsOf(figures, target, over);
  const values = new Float64Array(figures.periods.length);
  return childrenOf(figures.tree, at).map((child) => {
    series.values(child, values);
    return {
      node: titleOf(figures.tree, child),
      weight: orNull(weightInMean(figures, series, child, t)),
      value: orNull(100 * values[t]),
      contribution: orNull(contribution(child, t)),
      imputed: figures.imputed(child, t),
    };
  });
}

/** Contributions are over one period, to the node at `target`. */
export function productsIn(calculation: Calculation, at: number, t: number, target: number): ExplainedProduct[] {
  const { data, tree, periods, sides } = calculation;
  if (!data.elementary || !data.imported.rows[at]) return [];
  const { quotes, prices } = data.elementary;
  const { table, previous } = quotes;
  const [code, period] = [rowsByCode(table).get(tree.codes[at]), table.periods.indexOf(periods[t])];
  if (code === undefined || period < 0) return [];
  const shares = data.elementary.shares(code, period);
  const path = cellOf(calculation, sharesIn(sides, target, "observed"), at, t);
  const products = Array.from(quotesIn(quotes, code, period), (quote, i) => {
    const relative = 100 * relativeOf(quotes, prices, quote);
    return {
      name: table.products[table.product[quote]],
      previous: orNull(prices[previous[quote]]),
      price: orNull(prices[quote]),
      relative: orNull(relative),
      share: orNull(shares[i]),
      contribution: orNull((relative - 100) * shares[i] * path),
      filled: Number.isNaN(table.price[quote]) && prices[quote] > 0,
    };
  });
  const byName = new Intl.Collator("en", { numeric: true });
  return products.sort((a, b) => byName.compare(a.name, b.name));
}
