export type DecimalMark = "." | ",";

/** Without a locale, that of the language on display. */
export function decimalMarkIn(locale?: string): DecimalMark {
  return (1.5).toLocaleString(locale).includes(",") ? "," : ".";
}

export interface NumberFormat {
  decimals: number;
  prefix?: string;
  suffix?: string;
  /** Multiplies the value for display: 100 shows a fraction as a percentage. */
  scale?: number;
  /** Puts + before a positive value. */
  plus?: boolean;
  /** The thousands mark. By default it is whichever of point and comma is not the decimal mark. */
  thousands?: string;
}

export const SHARE_FORMAT: NumberFormat = { decimals: 2, scale: 100, suffix: "%" };

/** A half rounds up, as in a spreadsheet. `toFixed` alone gives 2.5 for 2.55, which in binary is a little less. */
function roundedText(size: number, decimals: number): string {
  const units = Number((size * 10 ** decimals).toPrecision(15));
  return (units < 1e14 ? Math.round(units) / 10 ** decimals : size).toFixed(decimals);
}

/** A missing value is the empty text. A value that rounds to zero has no sign. */
export function formatNumber(value: number, format: NumberFormat, mark: DecimalMark = "."): string {
  if (!Number.isFinite(value)) return "";
  const { decimals, prefix = "", suffix = "", scale = 1, plus = false, thousands = mark === "." ? "," : "." } = format;
  const digits = roundedText(Math.abs(value * scale), decimals);
  const [whole, fraction] = digits.split(".");
  const sign = Number(digits) === 0 ? "" : value < 0 ? "−" : plus ? "+" : "";
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, () => thousands);
  const point = thousands !== mark ? mark : mark === "." ? "," : ".";
  return sign + prefix + grouped + (fraction === undefined ? "" : point + fraction) + suffix;
}

/** A number as an editor or the clipboard holds it: the 15 digits that a spreadsheet keeps, and no thousands marks. */
export function editableNumber(value: number, mark: DecimalMark = "."): string {
  return Number.isFinite(value) ? String(Number(value.toPrecision(15))).replace(".", mark) : "";
}

/** For an answer, which crosses the browser host as JSON and so cannot hold NaN. */
export const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

const TYPED = {
  ".": /^[+-]?(?:(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ",": /^[+-]?(?:(?:[1-9]\d{0,2}(?:\.\d{3})+|\d+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};

/**
 * Reads what the user typed or pasted: NaN for a blank, and undefined for what is no number. The other mark counts as a
 * thousands mark only between groups of three, so `1,5` is never read as 15.
 */
export function parseTypedNumber(text: string, mark: DecimalMark = "."): number | undefined {
  if (text.trim() === "") return NaN;
  const bare = text
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))|\p{Sc}/gu, "")
    .trim()
    .replace("−", "-");
  if (!TYPED[mark].test(bare)) return undefined;
  const value = Number(mark === "." ? bare.replaceAll(",", "") : bare.replaceAll(".", "").replace(",", "."));
  return Number.isFinite(value) ? value : undefined;
}

/** Past this many weights, a millionth of the total would leave the usual one too few digits. */
const LONG_LIST = 1000;
/** Of a unit in the last decimal. Less than this is the error of binary arithmetic, and no further digit. */
const UNSEEN_FRACTION = 1e-6;

/**
 * The fewest decimals that show every weight exactly. It stops at a millionth of the total or, in a long list, at five
 * digits of the mean weight.
 */
export function weightDecimals(weights: ArrayLike<number>, total: number): number {
  const ofTotal = 6 - Math.round(Math.log10(total));
  const ofMean = weights.length > LONG_LIST ? 4 - Math.floor(Math.log10(total / weights.length)) : 0;
  const most = total > 0 ? Math.min(8, Math.max(0, ofTotal, ofMean)) : 3;
  let decimals = Math.min(most, 1);
  let scale = 10 ** decimals;
  for (let i = 0; i < weights.length && decimals < most; i++) {
    while (decimals < most && Math.abs(weights[i] * scale - Math.round(weights[i] * scale)) > UNSEEN_FRACTION)
      scale = 10 ** ++decimals;
  }
  return decimals;
}

/** Beside the largest amount, a smaller one than this is what arithmetic left over. */
const NEGLIGIBLE_AMOUNT = 1e-9;
export const MOST_DECIMALS = 12;

/** The fewest decimals with which no amount shows as zero unless it is. */
export function decimalsAboveZero(amounts: Float64Array): number {
  let [largest, smallest] = [0, Infinity];
  for (let i = 0; i < amounts.length; i++) if (Math.abs(amounts[i]) > largest) largest = Math.abs(amounts[i]);
  for (let i = 0; i < amounts.length; i++) {
    const size = Math.abs(amounts[i]);
    if (size < smallest && size > NEGLIGIBLE_AMOUNT * largest) smallest = size;
  }
  const decimals = Math.max(0, Math.ceil(-Math.log10(2 * smallest)));
  return Math.min(decimals, MOST_DECIMALS);
}
