import type { WorkingLine } from "../../../contract/indexes-answers";
import { describeOrder } from "../../../contract/indexes-methods";
import { divisorOf, originOf, ownValue } from "../../../engine/indexes/aggregation";
import { childrenIn } from "../../../engine/indexes/basket-tree";
import { toPower } from "../../../engine/indexes/mean";
import { basketAt, dividesByLink } from "../../../engine/indexes/plan";
import type { FillRow } from "../../../engine/indexes/rows";
import type { Series } from "../../../engine/indexes/series";
import { remember } from "../../../engine/remember";
import type { IndexFigures } from "../calculation";
import { nameOf } from "../../tree";

const MOST_SPELLED_OUT = 4;

const spareRow = remember((length: number) => new Float64Array(length));

/** One figure of a row. */
export function cellOf(figures: IndexFigures, fill: FillRow, at: number, t: number): number {
  const row = spareRow(figures.periods.length);
  fill(at, row);
  return row[t];
}

export function joined(terms: WorkingLine["working"][], sign: string): WorkingLine["working"] {
  return terms.flatMap((term, i) => (i === 0 ? term : [sign, ...term]));
}

/** The weight with which a child enters its parent's mean: price-updated where the input is period-on-period. */
export function weightInMean(figures: IndexFigures, series: Series, at: number, t: number): number {
  const { baskets } = series.plan;
  if (figures.kind === "fixed-base") return baskets[basketAt(baskets, t)]?.weights[at] ?? NaN;
  return cellOf(figures, series.weightsBefore.bind(series), at, t);
}

/** What a value that enters a mean is measured against. */
export function measureOf({ kind, periods }: IndexFigures, series: Series, t: number): string {
  const { link } = series.plan.baskets[basketAt(series.plan.baskets, t)];
  if (kind === "period-on-period") return `${periods[t]} on the period before`;
  return link < 0 ? periods[t] : `${periods[t]} on ${periods[link]}`;
}

function meanWorking(
  order: number,
  terms: { weight: number; value: number }[],
): Pick<WorkingLine, "symbols" | "working"> {
  const total = terms.reduce((sum, { weight }) => sum + weight, 0);
  const sum = terms.reduce((all, { weight, value }) => all + weight * toPower(value, order), 0);
  if (order === 0) return { symbols: "exp(Σ w ln x / Σ w)", working: ["exp(", sum, " / ", total, ")"] };
  if (order === -1) return { symbols: "Σ w / Σ (w / x)", working: [total, " / ", sum] };
  if (order !== 1) return { symbols: "(Σ w xʳ / Σ w)^(1/r)", working: ["(", sum, " / ", total, ")^(1 / ", order, ")"] };
  const products = terms.map(({ weight, value }) => [weight, " × ", value]);
  const top = terms.length > MOST_SPELLED_OUT ? [sum] : ["(", ...joined(products, " + "), ")"];
  return { symbols: "Σ w x / Σ w", working: [...top, " / ", total] };
}

/** How one side of the index came by a node's value, on 100 and before chaining. */
export function ownStep(figures: IndexFigures, series: Series, at: number, t: number): WorkingLine {
  const { tree, periods } = figures;
  const { aggregation, plan } = series;
  const basket = basketAt(plan.baskets, t);
  const measure = measureOf(figures, series, t);
  const origin = originOf(aggregation, at, basket, t);
  const result = origin < 0 ? NaN : 100 * ownValue(aggregation, origin, basket, t);
  if (origin >= 0 && origin !== at)
    return { label: `Imputed, ${measure}`, symbols: `that of ${nameOf(tree, origin)}`, working: [result], result };

  const row = plan.baskets[basket].given[at] ? plan.leaves.rows[at] : undefined;
  if (row && dividesByLink(plan, plan.baskets[basket])) {
    const [now, link] = [row[t], divisorOf(aggregation, at, basket)].map((value) => value * (100 / plan.leaves.scale));
    const symbols = `100 × X(${periods[t]}) / X(${periods[plan.baskets[basket].link]})`;
    return { label: `Its index, ${measure}`, symbols, working: [100, " × ", now, " / ", link], result };
  }
  if (row) return { label: `Its index, ${measure}`, symbols: "", working: [result], result };

  const terms = childrenIn(plan.baskets[basket].tree, at)
    .map((child) => ({
      weight: weightInMean(figures, series, child, t),
      value: 100 * ownValue(aggregation, child, basket, t),
    }))
    .filter(({ weight, value }) => weight > 0 && value > 0);
  return { label: `${describeOrder(plan.order).name} mean, ${measure}`, ...meanWorking(plan.order, terms), result };
}
