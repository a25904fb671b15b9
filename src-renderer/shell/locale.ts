import { type DecimalMark, formatNumber, type NumberFormat } from "../../src-main/contract/number-format";

export const decimalMark: DecimalMark = (1.5).toLocaleString().includes(",") ? "," : ".";

export const isMac = navigator.userAgent.includes("Mac");

/** Null stands for a missing value, since NaN does not survive the way from the browser host. */
export function shownNumber(value: number | null, format: NumberFormat): string {
  return formatNumber(value ?? NaN, format, decimalMark);
}

/** `counted(2, "leaf", "leaves")` is "2 leaves". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${shownNumber(count, { decimals: 0 })} ${count === 1 ? one : many}`;
}
