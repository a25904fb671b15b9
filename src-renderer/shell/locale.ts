import { slipOfMark } from "../../src-main/contract/doubtful-figure";
import {
  type DecimalMark,
  decimalMarkIn,
  formatNumber,
  type NumberFormat,
} from "../../src-main/contract/number-format";

/** The user's own choice comes before the region's. */
export const markSources = { chosen: null as DecimalMark | null, regional: decimalMarkIn() };

/** Settled once, before the first figure is drawn. */
export let decimalMark = markSources.regional;

/** Where the host cannot tell the region's mark, the language on display gives it. */
export function settleDecimalMark(chosen: DecimalMark | null, regional: DecimalMark | null): void {
  Object.assign(markSources, { chosen, regional: regional ?? decimalMarkIn() });
  decimalMark = chosen ?? markSources.regional;
}

export const isMac = navigator.userAgent.includes("Mac");

/** Null stands for a missing value, since JSON has no NaN. */
export function shownNumber(value: number | null, format: NumberFormat): string {
  return formatNumber(value ?? NaN, format, decimalMark);
}

/**
 * Why a typed figure is refused whose only mark would be read as thousands, as 1.125 is where decimals take a comma. A
 * field has no usual size to tell a slip by, so every such figure is refused.
 */
export function doubtOfMark(typed: string): string | null {
  return slipOfMark(typed, decimalMark, 0);
}

/** Two decimals, or as many as six where a change is too small to be seen in two. */
export function decimalsToShow(change: number): number {
  return Math.min(6, Math.max(2, Math.ceil(-Math.log10(Math.abs(change)))));
}

/** `counted(2, "leaf", "leaves")` is "2 leaves". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${shownNumber(count, { decimals: 0 })} ${count === 1 ? one : many}`;
}
