import {
  ELEMENTARY_FORMULAS,
  isGeks,
  type MethodSettings,
  NEEDS_QUANTITIES,
  twoPeriodFormulaOf,
} from "../../contract/indexes-methods";
import { Refusal } from "../../contract/problem";
import type { PriceTable } from "../../engine/data";
import { isOneCurrency } from "../../engine/prices/table";
import type { Source } from "../document";

function misfit(
  { quantity, basePrice, numbered }: PriceTable,
  { elementary, priceFill }: MethodSettings,
): string | null {
  const { name } = ELEMENTARY_FORMULAS[elementary];
  const needsQuantities = NEEDS_QUANTITIES.includes(twoPeriodFormulaOf(elementary));
  if (needsQuantities && !quantity)
    return `The ${name} formula needs quantities, and these prices have no quantity column. Add one, or use Jevons, Carli, harmonic or Dutot.`;
  if (basePrice && (isGeks(elementary) || (needsQuantities && elementary !== "paasche")))
    return `The ${name} formula needs the quotes of other periods, and cannot use base prices. Leave that column out, or use Jevons, Carli, harmonic, Dutot or Paasche.`;
  if (numbered && priceFill !== "none")
    return "These quotes have no identifier, so a blank price cannot be filled from another period. Name the columns that tell the products apart, or leave blank prices out.";
  return null;
}

export function checkOneCurrency(sources: readonly Pick<Source, "name" | "data">[]): void {
  const [first, ...others] = sources.flatMap(({ name, data }) =>
    data.kind === "prices" && data.currency ? { name, unit: data.currency } : [],
  );
  const odd = others.find(({ unit }) => !isOneCurrency(first.unit, unit));
  if (!odd) return;
  const message = `Its prices are in ${odd.unit}, but those of ${first.name} are in ${first.unit}. Give all prices in one unit.`;
  throw new Refusal({ file: odd.name, message });
}

/** Refuses a method that the price sources cannot serve. */
export function checkPricesFit(sources: readonly Source[], settings: MethodSettings): void {
  const problems = sources.flatMap(({ name, data }) => {
    const message = data.kind === "prices" && misfit(data, settings);
    return message ? { file: name, message } : [];
  });
  if (problems.length > 0) throw new Refusal(problems);
}
