import { isMissing, isNumber } from "../../cells/numbers";
import { listed, quoted } from "../../cells/text";
import { isAbbreviated } from "../../read/figures";
import { filledOf } from "../frame";
import type { Plan } from "../plan";
import { isCurrency } from "../roles/price-columns";
import { distinctValues } from "../filters";
import { type Check, DOUBT, type Verdict } from "../trial";

const MOST_CURRENCIES = 20;

/** One amount such as 1.2M makes its column text, which yields no figures. */
function onAbbreviations({ frame }: Plan): Verdict[] {
  return frame.columns.flatMap((column): Verdict[] => {
    if (column.texts === 0 || column.hint === "code" || column.hint === "key") return [];
    const texts = filledOf(column);
    const isAmount = (cell: string): boolean => isAbbreviated(cell) || isNumber(cell) || isMissing(cell);
    const example = texts.every(isAmount) && texts.find(isAbbreviated);
    if (!example) return [];
    const words = `${quoted(column.name)} is read as text, because amounts such as ${quoted(example)} are abbreviated. Write them in full to use them as figures.`;
    return [{ doubt: DOUBT.none, words, offers: [], weak: true }];
  });
}

/** Weights are added up, so amounts that serve as weights must be in one currency. Shares have none. */
function onCurrencies({ frame, columns, holds, filtering }: Plan): Verdict[] {
  const currency = frame.columns.find(isCurrency);
  const amounts = columns("weight").find(
    ({ hint, header, cells }) => hint !== "weight" && !`${header}${cells[0]}`.includes("%"),
  );
  if (!currency || !amounts || !holds.includes("weights")) return [];
  const [names] = distinctValues(frame, [currency], filtering.keepsRow, MOST_CURRENCIES);
  const currencies = [...new Set(names.filter((name) => !isMissing(name)).map((name) => name.toUpperCase()))];
  if (currencies.length < 2) return [];
  const words = `The figures in ${quoted(amounts.name)} are added up as weights, but ${quoted(currency.name)} holds ${listed(currencies)}. The sums hold only if the figures are all in one currency.`;
  return [{ doubt: DOUBT.none, words, offers: [], weak: true }];
}

/** A good reading has amounts that are written in full, and in one currency. */
export const units: Check = ({ plan }) => [...onAbbreviations(plan), ...onCurrencies(plan)];
