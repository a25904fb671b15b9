// What a column of data is, told from its name and its values: a label, an amount, or a rate and what weights it.
import { bracketed } from "../../engine/formula/rename-columns";
import { defaultHeader } from "../../contract/table-layout";
import type { DataColumn } from "../../engine/data";
import { once } from "../../engine/remember";

/** Enough rows to judge a column by. */
export const SAMPLED_ROWS = 2000;
/** Pairs of amounts are tried as the base of a percentage, so their number is held down. */
const MOST_BASES = 16;
/** With more than this share of numbers, a column of text is one of figures with some stray words. */
const LEAST_FIGURE_SHARE = 0.7;
/** A margin or a change beyond these is unlikely as a percentage, and is taken for an amount. */
const LARGEST_MARGIN = 100;
const LARGEST_CHANGE = 200;
/** A column still follows a calculation if this share of its rows, typed over or mistyped, does not. */
const MOST_MISFIT_SHARE = 0.1;

type NamePattern = Pick<RegExp, "test">;

/** Compiled when first used, since all the letters of Unicode make that slow and most commands need none. */
function words(list: string): NamePattern {
  const pattern = once(() => new RegExp(`(?:^|[^\\p{L}])(?:${list})s?(?:$|[^\\p{L}])`, "iu"));
  return { test: (name) => pattern().test(name) };
}

const ending = (list: string): RegExp => new RegExp(`(?:^|[\\s/-])(?:${list})$`, "i");

/** Names of numbers that date or rank a row, or that say outright that they identify it. */
const LABEL = ending("id|code|year|quarter|month|period|date|zip|postcode|rank|level|no\\.?");
/** Names under which whole numbers stand for things. */
const NUMBERED = ending(
  "account|acct\\.?|a/c|gl|ledger|cent(?:re|er)|cc|dept\\.?|department|division|branch|store|project|order|invoice|customer|vendor|supplier|employee|" +
    "sku|ean|upc|cusip|sedol|ticker|ref\\.?|reference|key|phone|week|fy|konto|kostenstelle|sachkonto|einzelplan|kapitel|titel|chapitre|capitolo|partida|compte|nr\\.?|\\S+ (?:number|num\\.?)|\\S* ?#",
);
/** Names of columns that tell one row from another in any month's file. */
export const KEY = words("id|code|no|number|ticker|symbol|isin|cusip|sedol|sku|account|ref|reference|key");
export const NAME = words("name|label|title|holding|security|item|description|product|company");
export const CHANGE = words("return|gain|change|growth|ytd|profit|variance|pnl");
const RATE = words(
  "rate|yield|margin|ratio|price|index|score|rating|average|avg|mean|per|pe|beta|duration|age|fx|factor",
);
/** What describes a bond. OAS is also a pension and WAL a country, so it takes two of these to show a list of bonds. */
const BOND_TERM = words("coupon|cpn|maturity|ytm|ytw|ytc|yield|dur|duration|oas|spread|wal|wam|convexity");
const PAYMENT = words("income|payment|paid|received|accrued|contribution");
/** Even in basis points, no such term is larger. */
const LARGEST_BOND_TERM = 5000;
/** Names under which numbers such as 2030 are years. */
const DATED = words("maturity|matures|expiry|expires|vintage|cohort|founded|built|issued|since");
/** Names that are as often those of amounts as of rates. */
export const EITHER = words("margin|yield|return|gain|change|growth|ytd|profit|variance|pnl");
const PERCENT = /%|\b(?:pct|percent|percentage)\b/i;
const PART = words("share|allocation|of");
const WEIGHT = words("weight");
/** Names of the amount that says how large a row is, the surest first. */
const SIZES = [
  words("market value|market cap"),
  words("value|cap|amount|balance|revenue|sale|actual|spend|spending|expenditure|total"),
  words("weight|budget|cost"),
];
/** Percentages that are by custom a part of some amount: the name of the one, and of the other. */
const CUSTOMARY_BASES = [
  [words("return|gain|yield|ytd|coupon|interest|rate|ytm|ytw|fee|expense ratio"), words("value|cap|balance|principal")],
  [words("margin"), words("revenue|sale|turnover")],
  [/./, WEIGHT],
];

export const isNamed = (pattern: NamePattern, column: DataColumn): boolean => pattern.test(defaultHeader(column.name));

const sampleOf = ({ numbers }: DataColumn): Float64Array => numbers?.subarray(0, SAMPLED_ROWS) ?? new Float64Array(0);

/** 1, 2, 3 and so on, which only counts the rows. */
export function isRowNumber(column: DataColumn): boolean {
  const values = sampleOf(column);
  return (
    values.length > 1 && (values[0] === 0 || values[0] === 1) && values.every((value, row) => value === values[0] + row)
  );
}

/** Whether each value comes several times, and always with the same text in the other column. */
function standsFor(column: DataColumn, other: DataColumn | undefined): boolean {
  if (!other || other.numbers) return false;
  const [own, names] = [column, other].map(({ texts }) => texts.slice(0, SAMPLED_ROWS));
  const pairs = new Set(own.map((text, row) => `${text}\n${names[row]}`)).size;
  return pairs > 1 && pairs <= own.length / 2 && pairs === new Set(own).size && pairs === new Set(names).size;
}

/** Numbers that name or date a row, and mean nothing when added up. */
export function isIdentifier(column: DataColumn, all: readonly DataColumn[]): boolean {
  if (isNamed(LABEL, column)) return true;
  const written = column.texts.slice(0, SAMPLED_ROWS).filter(Boolean);
  if (!column.numbers || written.length === 0 || !written.every((text) => /^\d+$/.test(text))) return false;
  if (isNamed(NUMBERED, column) && !isNamed(words("per|by|of"), column)) return true;
  if (isNamed(DATED, column) && written.every((text) => /^(?:1[89]|2[01])\d\d$/.test(text))) return true;
  if ([...SIZES, CHANGE, RATE].some((pattern) => isNamed(pattern, column))) return false;
  const place = all.indexOf(column);
  if (place === 0 && written.length > 3 && isRowNumber(column)) return true;
  const sameWidth = written.every((text) => text.length === written[0].length && text.length > 2);
  // A code stands before its name, and a table seldom starts with an amount.
  const leads = place === 0 && all[1]?.numbers === null && all.slice(2).some(({ numbers }) => numbers);
  return sameWidth && (leads || standsFor(column, all[place + 1]));
}

/** A column of figures with a stray word in it counts too: shown, it says what is wrong, where hidden it would not. */
export function isFigure(column: DataColumn, all: readonly DataColumn[]): boolean {
  if (isIdentifier(column, all)) return false;
  if (column.numbers) return column.numbers.some((value) => !Number.isNaN(value));
  if (isNamed(NUMBERED, column) || isNamed(KEY, column)) return false;
  const filled = column.texts.slice(0, SAMPLED_ROWS).filter(Boolean);
  const figures = filled.filter((text) => /^[\p{Sc}+−-]*\d[\d.,' ]*[\p{Sc}%]?$/u.test(text));
  return (
    figures.length > LEAST_FIGURE_SHARE * filled.length &&
    figures.length < filled.length &&
    !figures.some((text) => /^0\d/.test(text))
  );
}

const firstFigure = ({ texts }: DataColumn): string => texts.find((text) => /\d/.test(text)) ?? "";

/** The currency sign that the file writes before or after a column's figures. */
export function currencySigns(column: DataColumn): { prefix: string; suffix: string } {
  const written = firstFigure(column);
  return { prefix: /^\D*?(\p{Sc})/u.exec(written)?.[1] ?? "", suffix: /\d(\s?\p{Sc})\s*$/u.exec(written)?.[1] ?? "" };
}

const isMoney = (column: DataColumn): boolean => /\p{Sc}/u.test(firstFigure(column));

export function isPercentage(column: DataColumn): boolean {
  return !isMoney(column) && (firstFigure(column).includes("%") || isNamed(PERCENT, column));
}

/** Whether a column is, to the digits that it shows, what a calculation gives in nearly every row. */
function follows(column: DataColumn, expected: (row: number) => number): boolean {
  const values = sampleOf(column);
  let [fitting, missing] = [0, 0];
  for (let row = 0; row < values.length && missing <= values.length * MOST_MISFIT_SHARE; row++) {
    const [value, wanted] = [values[row], expected(row)];
    if (!Number.isFinite(value + wanted) || (value === 0 && wanted === 0)) continue;
    const decimals = Math.min(6, String(value).split(".")[1]?.length ?? 0);
    // A figure that rounding has left with one digit would fit almost anything.
    const rounding = Math.min(0.51 * 10 ** -decimals, Math.max(0.051, 0.25 * Math.abs(value)));
    if (Math.abs(value - wanted) <= rounding) fitting += Number(value !== 0);
    else missing++;
  }
  return fitting > 1 && missing <= fitting * MOST_MISFIT_SHARE;
}

/** The first result of `test` over the ordered pairs of the other columns that could be amounts. */
function findPair<Found>(
  column: DataColumn,
  all: readonly DataColumn[],
  test: (a: Float64Array, b: Float64Array, base: DataColumn, other: DataColumn) => Found | false,
): Found | undefined {
  const others = all
    .filter((other) => other !== column && other.numbers && !isPercentage(other) && isFigure(other, all))
    .slice(0, MOST_BASES);
  for (const base of others) {
    for (const other of others) {
      const found = other !== base && test(other.numbers!, base.numbers!, base, other);
      if (found) return found;
    }
  }
  return undefined;
}

/** Percentages that are parts of one whole add up, to 100 or, in a list of the largest, to less. */
function isPartOfWhole(column: DataColumn): boolean {
  if (isNamed(WEIGHT, column)) return true;
  if (isNamed(CHANGE, column) || isNamed(RATE, column) || !isNamed(PART, column)) return false;
  const total = column.numbers!.reduce((sum, value) => sum + (value || 0), 0);
  const isWhole = Math.abs(total - 100) <= 1 || Math.abs(total - 1) <= 0.01;
  return isWhole || (total < 100 && isNamed(words("allocation|total|assets|portfolio|fund"), column));
}

function isBondTerm(column: DataColumn, all: readonly DataColumn[]): boolean {
  return (
    isNamed(BOND_TERM, column) &&
    ![...SIZES, PAYMENT].some((pattern) => isNamed(pattern, column)) &&
    !isMoney(column) &&
    !column.numbers!.some((value) => value > LARGEST_BOND_TERM) &&
    all.some((other) => other.name !== column.name && isNamed(BOND_TERM, other))
  );
}

/** Whether adding a column of numbers up makes sense, as it does not for prices or for returns in percent. */
export function isAmount(column: DataColumn, all: readonly DataColumn[]): boolean {
  if (isPercentage(column)) return isPartOfWhole(column) && (isNamed(WEIGHT, column) || !provenRatio(column, all));
  if (isBondTerm(column, all)) return false;
  if (isNamed(RATE, column))
    return (
      !isNamed(RATE, { ...column, name: column.name.replace(/margin/gi, "") }) &&
      (isMoney(column) || column.numbers!.some((value) => value > LARGEST_MARGIN))
    );
  if (!isNamed(CHANGE, column) || isMoney(column) || column.numbers!.some((value) => Math.abs(value) > LARGEST_CHANGE))
    return true;
  return findPair(column, all, (a, b) => follows(column, (row) => a[row] - b[row])) ?? false;
}

const amountsIn = (all: readonly DataColumn[]): DataColumn[] =>
  all.filter((column) => column.numbers && isFigure(column, all) && isAmount(column, all));

/** The amount that says how large a row is, such as a holding's market value. */
export function mainAmount(all: readonly DataColumn[]): DataColumn | undefined {
  const amounts = amountsIn(all).filter((column) => !isNamed(CHANGE, column));
  return SIZES.map((size) => amounts.find((column) => isNamed(size, column))).find(Boolean) ?? amounts.find(isMoney);
}

/** A rate as the figures show it to be made, row by row. */
export interface ProvenRatio {
  formula: string;
  /** The column that it can be weighted by, where that gives every group the same as the formula does. */
  base?: DataColumn;
}

/** Each is a ratio to its second column, but the last, which is a gain on what that column was before it. */
const RATIO_FORMS: { value: (a: number, b: number) => number; text: (a: string, b: string) => string }[] = [
  { value: (a, b) => a / b, text: (a, b) => `${a} / ${b}` },
  { value: (a, b) => a / b - 1, text: (a, b) => `(${a} / ${b} - 1)` },
  { value: (a, b) => 1 - a / b, text: (a, b) => `(1 - ${a} / ${b})` },
  { value: (a, b) => a / (b - a), text: (a, b) => `${a} / (${b} - ${a})` },
];

export function provenRatio(column: DataColumn, all: readonly DataColumn[]): ProvenRatio | undefined {
  for (const form of RATIO_FORMS) {
    const found = findPair(column, all, (a, b, base, top) => {
      const scale = [100, 1].find(
        (one) => !isNamed(RATE, base) && follows(column, (row) => one * form.value(a[row], b[row])),
      );
      if (!scale) return false;
      // A row with no rate, such as spending with no budget, would drop out of a mean.
      const leavesOut = a.some((amount, row) => Math.abs(amount) > 0 && !(Math.abs(b[row]) > 0));
      const formula = `${scale === 1 ? "" : "100 * "}${form.text(bracketed(top.name), bracketed(base.name))}`;
      return { formula, base: form === RATIO_FORMS.at(-1) || leavesOut ? undefined : base };
    });
    if (found) return found;
  }
  return undefined;
}

/** The amount that weights such a percentage by custom, as a holding's value does its yield. */
export function customaryBase(column: DataColumn, all: readonly DataColumn[]): DataColumn | undefined {
  const amounts = amountsIn(all).filter((other) => !isNamed(CHANGE, other));
  return CUSTOMARY_BASES.map(
    ([rate, base]) => isNamed(rate, column) && mainAmount(amounts.filter((other) => isNamed(base, other))),
  ).find((found) => found !== false && found !== undefined);
}
