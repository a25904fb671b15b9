// What the prices call for, and which of them go unused. Each stands as a problem until it is settled.
import {
  ELEMENTARY_FORMULAS,
  isGeks,
  type MethodSettings,
  NEEDS_QUANTITIES,
  twoPeriodFormulaOf,
  USES_WEIGHTS,
} from "../../contract/indexes-methods";
import { someOf } from "../../contract/listed";
import { editableNumber } from "../../contract/number-format";
import type { Offer, Problem } from "../../contract/problem";
import { Elementary } from "../../engine/prices/elementary";
import { qualityFactor, type Quotes, quotesIn } from "../../engine/prices/quotes";
import type { Tie } from "../../engine/prices/replacements";
import { EXTREME_FACTOR } from "../../engine/prices/survey";
import { rememberWeakly } from "../../engine/remember";
import type { Document } from "../document";
import type { Calculation } from "../indexes/calculation";
import { type Feeds, hasValueIn } from "../indexes/feeds";
import type { RuleProposal } from "../indexes/proposal";
import type { PriceIndex } from "../indexes/source-rows";
import { pricedPeriods, surveyed } from "./collected";
import { quoteInWords } from "./words";

/** One proposal about some quotes, or none. It comes back when a later period adds to them. */
function about(
  { table }: Quotes,
  kind: string,
  found: readonly number[],
  message: string,
  {
    offers,
    inWords = (quote) => quoteInWords(table, quote),
  }: { offers?: Offer[]; inWords?: (quote: number, i: number) => string } = {},
): RuleProposal[] {
  if (found.length === 0) return [];
  const keys = [...new Set(found.map((quote) => table.period[quote]))].map((t) => `${kind} ${table.periods[t]}`);
  return [{ keys, message: `${message}: ${someOf(found, inWords)}.`, offers }];
}

function quotesWhere({ filed }: Quotes, test: (quote: number) => boolean): number[] {
  return Array.from(filed.filter(test));
}

/** For each leaf whose prices never give a relative after the first period: its last quote with a price. */
function neverCompared({ quotes, prices }: PriceIndex, compares: (quote: number) => boolean): number[] {
  const { codes, periods } = quotes.table;
  return codes.flatMap((_, code) => {
    let last: number[] = [];
    for (let period = 1; period < periods.length; period++)
      for (const quote of quotesIn(quotes, code, period)) {
        if (compares(quote)) return [];
        if (prices[quote] > 0) last = [quote];
      }
    return last;
  });
}

function unusedPrices(index: PriceIndex, { absent, priceFill }: MethodSettings): RuleProposal[] {
  const { quotes, prices } = index;
  const { table } = quotes;
  if (index instanceof Elementary && index.bases) {
    const isBase = new Uint8Array(prices.length);
    index.bases.quotes?.forEach((base) => (isBase[base] = 1));
    const lacking = quotesWhere(
      quotes,
      (quote) => prices[quote] > 0 && !isBase[quote] && !(index.referenceOf(quote) > 0),
    );
    const cause = table.basePrice ? "have no base price" : "are of products with no price at the link";
    return about(quotes, "unbased", lacking, `These prices ${cause}, so they go unused`);
  }
  const chained = index instanceof Elementary ? index : new Elementary(quotes, prices, "jevons");
  const compares = (quote: number): boolean => chained.relativeOf(quote) > 0;
  const method = {
    ...(absent !== "missing" && { absent: "missing" as const }),
    ...(priceFill === "none" && { priceFill: "carry-forward" as const }),
  };
  const offers = Object.keys(method).length > 0 ? [{ label: "Carry prices over the gaps", method }] : undefined;
  const leaves = neverCompared(index, compares);
  const named = new Set(leaves.map((quote) => table.code[quote]));
  const { resumed: returns, steady } = surveyed(quotes);
  // A blank is a gap that the file states, so it is told of only where it keeps a product from ever counting.
  const isLost = (quote: number): boolean =>
    !compares(quote) && (quotes.previous[quote] < 0 || !steady[quotes.identity[table.product[quote]]]);
  // GEKS compares prices across any gap.
  const resumed = chained === index ? returns.filter((quote) => isLost(quote) && !named.has(table.code[quote])) : [];
  return [
    ...about(
      quotes,
      "uncompared",
      leaves,
      "No price of these leaves can be compared with the period before, so they never count",
      {
        offers,
        inWords: (quote) => table.codes[table.code[quote]],
      },
    ),
    ...about(
      quotes,
      "resumed",
      resumed,
      "These products come back after periods with no price, so their change in between is lost",
      { offers },
    ),
  ];
}

function blankAmounts({ quotes, prices }: PriceIndex, { elementary }: MethodSettings): RuleProposal[] {
  const { weight, quantity } = quotes.table;
  const blank = (noun: string, column: Float64Array): RuleProposal[] =>
    about(
      quotes,
      `no ${noun}`,
      quotesWhere(quotes, (quote) => prices[quote] > 0 && Number.isNaN(column[quote])),
      `These prices have a blank ${noun}, so they are left out where the formula needs it`,
    );
  if (weight && USES_WEIGHTS.includes(elementary)) return blank("weight", weight);
  return quantity && NEEDS_QUANTITIES.includes(twoPeriodFormulaOf(elementary)) ? blank("quantity", quantity) : [];
}

function extremePrices(quotes: Quotes): RuleProposal[] {
  const { extreme } = surveyed(quotes);
  const { table } = quotes;
  const shown = (value: number): string => editableNumber(Number(value.toPrecision(6)));
  return about(
    quotes,
    "wild",
    extreme.map(({ quote }) => quote),
    `These prices have changed by a factor of ${EXTREME_FACTOR} or more. Check them for a slip or another unit`,
    {
      inWords: (quote, i) =>
        `${quoteInWords(table, quote)}, ${shown(table.price[quote])} against ${shown(table.price[quote] / extreme[i].relative)}`,
    },
  );
}

const aboutQuotes = rememberWeakly((index: PriceIndex, settings: MethodSettings): RuleProposal[] => [
  ...unusedPrices(index, settings),
  ...blankAmounts(index, settings),
  ...extremePrices(index.quotes),
]);

function unusedColumns({ sources }: Feeds, { elementary }: MethodSettings): RuleProposal[] {
  const weighted = sources.some(({ data }) => data.kind === "prices" && data.weight);
  const formula = ELEMENTARY_FORMULAS[elementary].name;
  return sources.flatMap(({ id, name, data }) => {
    if (data.kind !== "prices") return [];
    const usesWeights = USES_WEIGHTS.includes(elementary);
    const usesQuantities = data.pooled || NEEDS_QUANTITIES.includes(twoPeriodFormulaOf(elementary));
    const messages = {
      weights: data.weight && !usesWeights && `The ${formula} formula does not use the weight column.`,
      quantities: data.quantity && !usesQuantities && `The ${formula} formula does not use the quantity column.`,
      unweighted: weighted && usesWeights && !data.weight && "Other prices have weights, so each of these weighs 1.",
      ties:
        !!data.ties?.length &&
        data.basePrice &&
        "The base prices are used as they stand, so the replacements change nothing.",
    };
    return Object.entries(messages).flatMap(([kind, message]) =>
      message ? { keys: [`${kind} ${id} ${elementary}`], file: name, message } : [],
    );
  });
}

function periodsToBridge({ feeds, periods, baskets, level }: Calculation, { bridge }: MethodSettings): RuleProposal[] {
  if (bridge || feeds.quotes!.table.basePrice || level(0, periods.length - 1) > 0) return [];
  const priced = pricedPeriods(feeds.quotes!.table);
  const empty = periods.filter(
    (label, t) =>
      t >= baskets[0].first && !priced.has(label) && !feeds.tables.some((table) => hasValueIn(table, label)),
  );
  if (empty.length === 0 || periods.indexOf(empty[0]) + empty.length === periods.length) return [];
  return [
    {
      keys: empty.map((label) => `bridge ${label}`),
      message: `There are no prices at all in ${someOf(empty, String)}, so the index ends there.`,
      offers: [{ label: "Compare the next period with the last one collected", method: { bridge: true } }],
    },
  ];
}

function lapsedCorrections({ priceCorrections }: Document["method"], feeds: Feeds): RuleProposal[] {
  const standing = new Set(feeds.priceCorrections);
  const lapsed = priceCorrections.filter((correction) => !standing.has(correction));
  if (lapsed.length === 0) return [];
  const named = someOf(lapsed, ({ code, product, period }) => `${product || code} in ${period}`);
  return [
    {
      keys: lapsed.map(({ code, product, period }) => `lapsed ${code} ${period} ${product}`),
      message: `These corrections no longer apply, as the sources do not give the prices that they corrected: ${named}.`,
    },
  ];
}

export function priceProposals({ method }: Document, calculation: Calculation): RuleProposal[] {
  const { settings } = method;
  const { priceIndex } = calculation.data;
  if (!priceIndex) return [];
  return [
    ...periodsToBridge(calculation, settings),
    ...aboutQuotes(priceIndex, settings),
    ...unusedColumns(calculation.feeds, settings),
    ...lapsedCorrections(method, calculation.feeds),
  ];
}

const tieProblem = ({ code, product, replaces, period }: Tie, cause: string): Problem => ({
  code,
  message: `${product} replaces ${replaces} in ${period}, but ${cause}.`,
});

/** The replacements that cannot be right as they are given. */
export function faultyTies({ quotes, prices }: PriceIndex): Problem[] {
  if (quotes.table.basePrice) return [];
  const unknown = quotes.loose.filter(({ fault }) => fault === "unknown");
  const worthless = [...quotes.replacements.values()].filter(
    (one) => one.tie.adjustment !== null && prices[one.old] > 0 && !(qualityFactor(quotes, prices, one) > 0),
  );
  return [
    ...unknown.map(({ tie }) =>
      tieProblem(tie, "no earlier product has that name. Correct it, or add the earlier prices"),
    ),
    ...worthless.map(({ tie, old }) =>
      tieProblem(tie, `the adjustment of ${tie.adjustment} leaves nothing of the old price, ${prices[old]}`),
    ),
  ];
}

function idleTies(index: PriceIndex): Problem[] {
  const { quotes, prices } = index;
  if (quotes.table.basePrice) return [];
  const late = quotes.loose.filter(({ fault }) => fault === "late");
  const chains = index instanceof Elementary && !index.bases;
  const unpriced = [...quotes.replacements].filter(
    ([quote, { tie }]) => chains && tie.adjustment !== null && !(prices[quotes.previous[quote]] * prices[quote] > 0),
  );
  const repeated = quotes.loose.filter(({ fault }) => fault === "repeated");
  return [
    ...late.map(({ tie }) => tieProblem(tie, "it has an earlier price of its own, so the tie is not used")),
    ...[...new Map(repeated.map(({ tie }) => [`${tie.code}\n${tie.product}`, tie])).values()].map((tie) =>
      tieProblem(tie, "its row before has the same adjustment, so that is made only once"),
    ),
    ...unpriced.map(([quote, { tie }]) => {
      const lack =
        prices[quotes.previous[quote]] > 0 ? "it has no price then" : "that has no price in the period before";
      return tieProblem(tie, `${lack}, so the two are not compared`);
    }),
  ];
}

/** What is doubtful about the prices, and lasts until it is mended. */
export function priceProblems({ method }: Document, { data: { priceIndex }, feeds, periods }: Calculation): Problem[] {
  if (!priceIndex) return [];
  const { elementary, window } = method.settings;
  const count = periods.length - feeds.opening;
  const messages = [
    isGeks(elementary) &&
      count < window &&
      `The prices have only ${count} of the window's ${window} periods, so each new period revises the earlier ones until it is full.`,
    feeds.bridged.length > 0 &&
      `There are no prices in ${someOf(feeds.bridged, String)}, so there is no index then, and the next period is compared with the last one collected.`,
  ];
  return [
    ...faultyTies(priceIndex),
    ...idleTies(priceIndex),
    ...messages.flatMap((message) => (message ? { message } : [])),
  ];
}
