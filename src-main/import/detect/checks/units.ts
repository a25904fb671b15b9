import { currencyOf } from "../../../engine/currency";
import { isMissing, isNumber } from "../../cells/numbers";
import { listed, quoted } from "../../cells/text";
import { isAbbreviated } from "../../read/figures";
import { type Contents } from "../../reading";
import { filledOf } from "../frame";
import { hintOf } from "../names";
import type { Plan } from "../plan";
import { isCurrency } from "../roles/price-columns";
import { distinctValues } from "../filters";
import { type Check, type Verdict, warning } from "../trial";

const MOST_CURRENCIES = 20;
const SAMPLED = 200;
/** A column with more kinds of text than this holds codes, some of which are numbers. */
const MOST_STRAY_WORDS = 3;
/** An office marks a break in a series with a small b after a space. */
const BILLIONS = /\d(?: ?[BT]|b)$/;

/** One amount such as 1.2M makes its column text, which yields no figures. */
function onAbbreviations({ frame }: Plan): Verdict[] {
  return frame.columns.flatMap((column): Verdict[] => {
    if (column.texts === 0 || column.hint === "code" || column.hint === "key") return [];
    const texts = filledOf(column);
    const isAmount = (cell: string): boolean => isAbbreviated(cell) || isNumber(cell) || isMissing(cell);
    const example = texts.every(isAmount) && texts.find(isAbbreviated);
    if (!example) return [];
    const words = `${quoted(column.name)} is read as text, because amounts such as ${quoted(example)} are abbreviated. Write them in full to use them as figures.`;
    return warning(words);
  });
}

/** So does a word such as "pending" among the amounts of a table. */
function onStrayWords({ table, origin }: Partial<Contents>): Verdict[] {
  return (table?.columns ?? []).flatMap(({ name, texts, numbers }, column): Verdict[] => {
    const first = texts.slice(0, SAMPLED);
    const figures = numbers ? [] : first.filter((text) => isNumber(text) && !/^0\d/.test(text));
    if (
      figures.length < first.length / 2 ||
      new Set(figures).size < figures.length / 2 ||
      /^(?:code|key)$/.test(hintOf(name) ?? "")
    )
      return [];
    const rows = origin!.notNumbers(column);
    const strays = new Set(rows.map((row) => texts[row]).filter((text) => !isNumber(text)));
    if (rows.length === 0 || isAbbreviated(texts[rows[0]]) || strays.size > MOST_STRAY_WORDS) return [];
    const fault = isNumber(texts[rows[0]]) ? "has another decimal mark than the rest" : "is no number";
    const words = `${quoted(name)} is read as text, because ${quoted(texts[rows[0]])} on line ${origin!.lines[rows[0]]} ${fault}. Correct such cells, or leave them blank, to add it up.`;
    return warning(words);
  });
}

/** A triangle is a minus sign beside figures that have none, but it may point up where all have one, or some point down. */
function onTriangles({ frame }: Plan): Verdict[] {
  const pointDown = (): boolean => frame.columns.some(({ cells }) => cells.some((cell) => /^[▽▼]/.test(cell)));
  return frame.columns.flatMap(({ name, cells, texts }): Verdict[] => {
    const example = texts === 0 && cells.find((cell) => cell[0] === "△" || cell[0] === "▲");
    if (!example || (cells.some((cell) => /^[^△▲]*[1-9]/.test(cell)) && !pointDown())) return [];
    const words = `In ${quoted(name)}, the triangle of ${quoted(example)} is read as a minus sign. If it marks a rise, remove it.`;
    return warning(words);
  });
}

/** Weights are added up, so amounts that serve as weights must be in one currency. Shares have none. */
function onCurrencies({ frame, columns, holds, filtering }: Plan): Verdict[] {
  const amounts = columns("weight").find(
    ({ hint, header, cells }) => hint !== "weight" && !`${header}${cells[0]}`.includes("%"),
  );
  const currency = amounts && holds.includes("weights") && frame.columns.find(isCurrency);
  if (!currency) return [];
  const [names] = distinctValues(frame, [currency], filtering.keepsRow, MOST_CURRENCIES);
  const currencies = [...new Set(names.filter((name) => !isMissing(name)).map((name) => name.toUpperCase()))];
  if (currencies.length < 2) return [];
  const words = `The figures in ${quoted(amounts.name)} are added up as weights, but ${quoted(currency.name)} holds ${listed(currencies)}. The sums hold only if the figures are all in one currency.`;
  return warning(words);
}

/** Signs and flags are dropped from a weight, although they may say what it is counted in. */
function onMarkedWeights({ columns, holds }: Plan): Verdict[] {
  return (holds.includes("weights") ? columns("weight") : []).flatMap(({ name, cells }): Verdict[] => {
    const signs = [...new Set(cells.map(currencyOf))].filter(Boolean);
    const billions = cells.find((cell) => BILLIONS.test(cell));
    const words =
      signs.length > 1
        ? `The figures in ${quoted(name)} are added up as weights, but they are in ${listed(signs)}. Convert them to one currency.`
        : billions &&
          `In ${quoted(name)}, the letter of ${quoted(billions)} is read as a flag and dropped. If it stands for billions or trillions, write the number in full.`;
    return words ? warning(words) : [];
  });
}

/** A good reading has amounts that are written in full, and in one currency. */
export const units: Check = ({ plan, contents }) => [
  ...onAbbreviations(plan),
  ...onStrayWords(contents),
  ...onTriangles(plan),
  ...onCurrencies(plan),
  ...onMarkedWeights(plan),
];
