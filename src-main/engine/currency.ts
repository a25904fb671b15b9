/** The signs and codes of currencies, as part of a pattern. */
export const CURRENCY =
  "(?:[A-Z]{0,2}\\p{Sc}|EUR|USD|GBP|CHF|JPY|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|INR|CNY|HKD|SGD|KRW|BRL|MXN|ZAR|HUF|RON|BGN|HRK|RUB|UAH|ILS|kr\\.?|zł|Kč|Rs\\.?|kn|Ft|lei|лв\\.?|руб\\.?|грн\\.?|[円元원])";

const CURRENCY_SIGN = new RegExp(CURRENCY, "u");
const SAME_CURRENCY: Record<string, string> = {
  USD: "$",
  US$: "$",
  EUR: "€",
  GBP: "£",
  JPY: "¥",
  円: "¥",
  INR: "₹",
  Rs: "₹",
  PLN: "zł",
  CZK: "Kč",
  CAD: "C$",
  CA$: "C$",
  AUD: "A$",
  AU$: "A$",
  NZD: "NZ$",
  元: "¥",
  KRW: "₩",
  원: "₩",
  RUB: "₽",
  руб: "₽",
  UAH: "₴",
  грн: "₴",
  ILS: "₪",
  HUF: "Ft",
  HRK: "kn",
  RON: "lei",
  BGN: "лв",
};

/** The currency that a figure is written in, spelled one way for each currency, or "" where it names none. */
export function currencyOf(cell: string): string {
  if (!/[^\d.,-]/.test(cell)) return "";
  const sign = CURRENCY_SIGN.exec(cell.normalize("NFKC"))?.[0].replace(/\.$/, "") ?? "";
  return SAME_CURRENCY[sign] ?? sign;
}
