import { type DecimalMark, editableNumber, parseTypedNumber } from "../../contract/number-format";
import { Refusal } from "../../contract/problem";
import type { Quotes } from "../../engine/prices/quotes";
import type { Tie } from "../../engine/prices/replacements";
import { findQuotes, nameOfQuote, productName, type QuoteName } from "../../engine/prices/table";
import type { Document } from "../document";
import type { FieldChange } from "../history";
import { type Calculation, calculate } from "../indexes/calculation";
import type { PriceCorrection } from "../indexes/method";
import { withMethod } from "../indexes/set-method";
import type { Change } from "../store";
import { leafOfQuote } from "./leaf-quotes";
import { faultyTies } from "./notices";

const keyOf = ({ code, product, period }: QuoteName): string => `${code}\n${period}\n${product}`;

function inWords(value: PriceCorrection["value"] | null): string {
  return typeof value === "number" ? editableNumber(value) : value === "left-out" ? "left out" : "blank";
}

function quotesOf({ feeds }: Calculation): Quotes {
  if (!feeds.quotes) throw new Refusal("The index has no prices.");
  return feeds.quotes;
}

/** One quote's new value. Null restores the imported one. */
export interface PriceEdit {
  quote: number;
  value: PriceCorrection["value"] | null;
}

/** A typed index would hide the price's change in one period, and let it through in the next. */
function checkNotTypedOver({ method }: Document, calculation: Calculation, quote: number): void {
  const { periods, feeds } = calculation;
  const leaf = leafOfQuote(calculation, quote);
  const t = feeds.quotes!.table.period[quote] + feeds.opening;
  const reached = periods.slice(t, feeds.kind === "period-on-period" ? t + 2 : t + 1);
  const typed = method.corrections.find(
    ({ node, kind, period }) => node === leaf?.id && kind === feeds.kind && reached.includes(period),
  );
  if (typed)
    throw new Refusal({
      node: typed.node,
      message: `This leaf's index in ${typed.period} is corrected by hand, so the price would not count there. Take that correction back under Sources first.`,
    });
}

/** The user sees what it revises, and gives the reason, before it is applied. */
export function correctPrices(document: Document, edits: readonly PriceEdit[]): Change {
  const calculation = calculate(document);
  const { table } = quotesOf(calculation);
  const standing = new Map(calculation.feeds.priceCorrections.map((one) => [keyOf(one), one]));
  const corrections = new Map(document.method.priceCorrections.map((one) => [keyOf(one), one]));
  const fields: FieldChange[] = [];
  for (const { quote, value } of edits) {
    const name = nameOfQuote(table, quote);
    const old = standing.get(keyOf(name));
    const imported = old ? old.imported : table.price[quote] || null;
    const [before, after] = [inWords(old?.value ?? imported), inWords(value ?? imported)];
    if (before === after) continue;
    checkNotTypedOver(document, calculation, quote);
    corrections.delete(keyOf(name));
    if (value !== null && after !== inWords(imported)) corrections.set(keyOf(name), { ...name, imported, value });
    const field = `Price of ${productName(table, quote)} in ${name.period}`;
    fields.push({ node: leafOfQuote(calculation, quote)?.id ?? null, field, before, after });
  }
  if (fields.length === 0) throw new Refusal("None of these prices would change.");
  const [{ value }] = edits;
  const verb = value === null ? "Restore" : value === "left-out" ? "Leave out" : "Correct";
  return {
    document: withMethod(document, { priceCorrections: [...corrections.values()] }),
    summary: `${verb} ${fields.length === 1 ? `the p${fields[0].field.slice(1)}` : `${fields.length} prices`}`,
    subjects: [...new Set(fields.flatMap(({ node }) => node ?? []))],
    fields,
    correctsHistory: true,
  };
}

/** What was typed over a price. An empty cell is a blank. */
export function typedPrice(text: string, mark: DecimalMark): PriceCorrection["value"] {
  const value = parseTypedNumber(text, mark) ?? 0;
  if (value <= 0 || text.includes("%"))
    throw new Refusal(`"${text}" is not a price. Type a number above 0, or nothing for a blank.`);
  return Number.isNaN(value) ? "blank" : value;
}

export function describeTie(tie: Pick<Tie, "replaces" | "adjustment"> | undefined): string {
  if (!tie) return "None";
  const { replaces, adjustment } = tie;
  const terms = adjustment
    ? `adjusted by ${editableNumber(adjustment)}`
    : adjustment === 0
      ? "comparable"
      : "not comparable";
  return `Replaces ${replaces}, ${terms}`;
}

/** Ties a product to an old one in the period of its first price. Null takes the user's tie off. */
export function setTie(document: Document, name: QuoteName, to: Pick<Tie, "replaces" | "adjustment"> | null): Change {
  const calculation = calculate(document);
  const quotes = quotesOf(calculation);
  const [quote] = findQuotes(quotes.table, [name]);
  if (quote < 0) throw new Refusal(`${name.product} has no price in ${name.period}.`);
  if (quotes.table.basePrice) throw new Refusal("These prices have base prices, which already allow for replacements.");
  const others = document.method.ties.filter((tie) => keyOf(tie) !== keyOf(name));
  if (!to && others.length === document.method.ties.length)
    throw new Refusal("That replacement is given by the file. Mark it as not comparable instead.");
  const tie = to && { ...name, ...to };
  const changed = withMethod(document, { ties: tie ? [...others, tie] : others });
  const after = calculate(changed).data.priceIndex!;
  const known = new Set(faultyTies(calculation.data.priceIndex!).map(({ message }) => message));
  const faults = faultyTies(after).filter(({ message }) => !known.has(message));
  if (tie && faults.length > 0) throw new Refusal(faults);
  if (tie && !after.quotes.replacements.has(quote))
    throw new Refusal(`${name.period} is not the first period of ${name.product}, or there is none before it.`);
  const node = leafOfQuote(calculation, quote)?.id ?? null;
  const [was, is] = [quotes, after.quotes].map(({ replacements }) => describeTie(replacements.get(quote)?.tie));
  return {
    document: changed,
    summary: to ? `Tie ${name.product} to ${to.replaces}` : `Untie ${name.product}`,
    subjects: node === null ? [] : [node],
    fields: [{ node, field: `${name.product} in ${name.period}`, before: was, after: is }],
    correctsHistory: true,
  };
}
