import { ABSENCES, COMPARISONS, isGeks, SPLICES } from "../../contract/indexes-methods";
import type { PriceTable } from "../../engine/data";
import { nameOfQuote } from "../../engine/prices/table";
import type { Document } from "../document";

/** As in "loaf (01.1) in 2024-02". */
export function quoteInWords(table: PriceTable, quote: number, joint = "in"): string {
  const { code, product, period } = nameOfQuote(table, quote);
  return `${product === "" ? code : `${product} (${code})`} ${joint} ${period}`;
}

/** For a report: how the treatment of prices departs from chaining them as they were imported. */
export function priceRulesInWords({ method, sources }: Document): [name: string, text: string][] {
  const { elementary, window, splice, compare, absent, bridge } = method.settings;
  const tables = sources.flatMap(({ data }) => (data.kind === "prices" ? data : []));
  const [corrected, tied] = [method.priceCorrections.length, method.ties.length];
  const comparison = isGeks(elementary)
    ? `Over a window of ${window} periods, with a ${SPLICES[splice].name.toLowerCase()} splice.`
    : tables.some(({ basePrice }) => basePrice)
      ? "Each price over the base price that its file gives."
      : compare === "link" && COMPARISONS.link.meaning;
  const rules = {
    "Comparison of prices": comparison,
    "Unit values": tables.some(({ pooled }) => pooled) && "A product's rows in a period are pooled by quantity.",
    "Absent products": absent === "missing" && ABSENCES.missing.meaning,
    "Periods with no prices": bridge && "The next period is compared with the last one collected.",
    "Edits of prices": corrected + tied > 0 && `Corrections: ${corrected}. Replacements: ${tied}.`,
  };
  return Object.entries(rules).flatMap(([name, text]) => (text ? [[name, text]] : []));
}
