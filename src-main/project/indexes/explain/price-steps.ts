import type { ExplainedProduct, WorkingLine } from "../../../contract/indexes-answers";
import {
  ELEMENTARY_FORMULAS,
  SPLICES,
  type TwoPeriodFormula,
  twoPeriodFormulaOf,
} from "../../../contract/indexes-methods";
import { editableNumber } from "../../../contract/number-format";
import { sharesIn } from "../../../engine/indexes/contributions";
import { Elementary } from "../../../engine/prices/elementary";
import type { Geks } from "../../../engine/prices/geks";
import { previousPrice, quotesIn } from "../../../engine/prices/quotes";
import { productName } from "../../../engine/prices/table";
import { describeTie } from "../../prices/edits";
import type { Calculation } from "../calculation";
import { pricedCodeIn } from "../product-contributions";
import type { PriceIndex } from "../source-rows";
import { cellOf, joined, measureOf } from "./own-steps";
import { orNull } from "./parts";

const MOST_TERMS = 13;

const SYMBOLS: Record<TwoPeriodFormula, string> = {
  jevons: "exp(Σ w ln(p / p₀) / Σ w)",
  carli: "Σ w (p / p₀) / Σ w",
  harmonic: "Σ w / Σ w (p₀ / p)",
  dutot: "Σ p / Σ p₀",
  laspeyres: "Σ p q₀ / Σ p₀ q₀",
  paasche: "Σ p q / Σ p₀ q",
  fisher: "√(Laspeyres × Paasche)",
  tornqvist: "exp(Σ ½ (s₀ + s) ln(p / p₀))",
};

/** How a leaf's index in one period came from its prices. */
export interface PricesExplained {
  products: ExplainedProduct[];
  /** None where the prices give no index. */
  steps: WorkingLine[];
  notes: string[];
  /** What the products' contributions are to, where that is not the change over a period. */
  contributionsTo?: string;
}

const shown = (value: number): string => editableNumber(Number(value.toPrecision(8)));

function noteOn({ quotes, prices }: PriceIndex, quote: number): string | null {
  const { table, replacements, previous } = quotes;
  const replacement = replacements.get(quote);
  const [rows, quantity] = [table.pooled?.[quote] ?? 0, table.quantity?.[quote] ?? NaN];
  const old = prices[previous[quote]];
  const notes = [
    replacement && `${describeTie(replacement.tie)}${old > 0 ? `. That cost ${shown(old)}` : ""}.`,
    rows > 0 &&
      `Unit value of ${rows === 1 ? "1 row" : `${rows} rows`}: ${shown(table.price[quote] * quantity)} / ${shown(quantity)}.`,
  ];
  return notes.filter(Boolean).join(" ") || null;
}

/** `path` is the leaf's share in the node that the contributions are to. */
function productsOf(index: PriceIndex, code: number, period: number, path: number): ExplainedProduct[] {
  const { quotes, prices } = index;
  const shares = index instanceof Elementary ? index.shares(code, period) : [];
  const products = Array.from(quotesIn(quotes, code, period), (quote, i) => {
    const reference = index instanceof Elementary ? index.referenceOf(quote) : previousPrice(quotes, prices, quote);
    const relative = (100 * prices[quote]) / reference;
    return {
      name: productName(quotes.table, quote),
      previous: orNull(reference),
      price: orNull(prices[quote]),
      relative: orNull(relative),
      share: orNull(shares[i]),
      contribution: orNull((relative - 100) * shares[i] * path),
      filled: Number.isNaN(quotes.table.price[quote]) && prices[quote] > 0,
      note: noteOn(index, quote),
    };
  });
  const byName = new Intl.Collator("en", { numeric: true });
  return products.sort((a, b) => byName.compare(a.name, b.name));
}

/** Every formula equals an arithmetic mean of the relatives, with the shares that the list of products shows. */
function meanSteps(formula: TwoPeriodFormula, measure: string, products: ExplainedProduct[]): WorkingLine[] {
  const terms = products.flatMap(({ share, relative }) => (share && relative ? { share, relative } : []));
  if (terms.length === 0) return [];
  const result = terms.reduce((sum, { share, relative }) => sum + share * relative, 0);
  const working =
    terms.length < MOST_TERMS
      ? joined(
          terms.map(({ share, relative }) => [share, " × ", relative]),
          " + ",
        )
      : [result];
  const label = `${ELEMENTARY_FORMULAS[formula].name} index, ${measure}`;
  return [{ label, symbols: `${SYMBOLS[formula]} = Σ share × relative`, working, result }];
}

function geometricMean(terms: WorkingLine["working"][], result: number): WorkingLine["working"] {
  if (terms.length > MOST_TERMS) return [result];
  return terms.length === 1 ? terms[0] : ["(", ...joined(terms, " × "), ")^(1 / ", terms.length, ")"];
}

function geksSteps(geks: Geks, code: number, t: number): Pick<PricesExplained, "steps" | "notes"> {
  const { periods } = geks.quotes.table;
  const { formula, splice } = geks.method;
  const { first, last, pairs, complete, splices, change } = geks.working(code, t);
  if (Number.isNaN(change)) return { steps: [], notes: [] };
  const { name } = ELEMENTARY_FORMULAS[formula];
  const two = ELEMENTARY_FORMULAS[twoPeriodFormulaOf(formula)].name;
  const levelStep = (period: number, own: number[]): WorkingLine => {
    const result = Math.exp(own.reduce((sum, pair) => sum + Math.log(pair), 0) / own.length);
    const symbols = `The geometric mean of the ${two} indexes to it from each period, ${periods[first]} to ${periods[last]}`;
    return {
      label: `P(${periods[period]})`,
      symbols,
      working: geometricMean(
        own.map((pair) => [pair]),
        result,
      ),
      result,
    };
  };
  const before = Math.max(0, t - 1);
  const levels = complete ? [levelStep(t, pairs)] : [];
  if (complete && splices.length === 0 && t > 0) levels.push(levelStep(before, geks.working(code, before).pairs));
  const result = 100 * change;
  const label = `${name} index, ${periods[t]} on the period before`;
  const ratios = splices.map(({ now, before: old }) => [now, " / ", old]);
  const on = splices.length === 1 ? periods[splices[0].period] : `${periods[splices[0]?.period]} to ${periods[before]}`;
  const step: WorkingLine =
    splices.length === 0
      ? {
          label,
          symbols: `100 × P(${periods[t]}) / P(${periods[before]})`,
          working: levels.length === 2 ? [100, " × ", levels[0].result, " / ", levels[1].result] : [result],
          result,
        }
      : {
          label,
          symbols: `${SPLICES[splice].name} splice on j = ${on}: 100 × [new(t) / new(j)] / [old(t − 1) / old(j)]`,
          working: [100, " × ", ...geometricMean(ratios, change)],
          result,
        };
  const notes = complete
    ? []
    : ["Some periods of its window share no product, so the levels are the best fit to the other pairs."];
  return { steps: [...levels, step], notes };
}

/** Null for a node whose index in that period is not made from prices. Contributions are to the node at `target`. */
export function explainPrices(
  calculation: Calculation,
  formula: TwoPeriodFormula,
  at: number,
  t: number,
  target: number,
): PricesExplained | null {
  const { data, feeds, sides } = calculation;
  const [index, code] = [data.priceIndex, pricedCodeIn(calculation, at, t)];
  if (!index || code === undefined) return null;
  const period = t - feeds.opening;
  if (!(index instanceof Elementary))
    return { products: productsOf(index, code, period, NaN), ...geksSteps(index, code, period) };
  const path = index.bases ? 1 : cellOf(calculation, sharesIn(sides, target, "observed"), at, t);
  const products = productsOf(index, code, period, path);
  if (t < calculation.baskets[0].first) return { products, steps: [], notes: [] };
  if (!index.bases)
    return { products, steps: meanSteps(formula, measureOf(calculation, sides[0], t), products), notes: [] };
  const link = calculation.periods[Math.max(0, calculation.baskets.findLast(({ first }) => first <= t)!.link)];
  const base = index.bases.quotes ? link : "the base prices";
  const note = index.bases.quotes
    ? `Each price is compared with its own in ${link}, which stands under Before.`
    : "Each price is compared with the base price that its file gives, which stands under Before.";
  return {
    products,
    steps: meanSteps(formula, `${calculation.periods[t]} on ${base}`, products),
    notes: [note],
    contributionsTo: `its change on ${base}`,
  };
}
