import { Option } from "commander";
import {
  ABSENCES,
  choicesOf,
  COMPARISONS,
  ELEMENTARY_FORMULAS,
  PRICE_FILLS,
  type PriceSettings,
  SPLICES,
  WINDOW_LENGTHS,
} from "../../../src-main/contract/indexes-methods";
import { wholeNumber } from "../reading/values";

export interface PriceFlags extends Partial<Omit<PriceSettings, "priceFill">> {
  impute?: PriceSettings["priceFill"];
}

export const priceOptions = (): Option[] => [
  new Option("--elementary <formula>", "for prices (default: jevons)").choices(choicesOf(ELEMENTARY_FORMULAS)),
  new Option("--compare <period>", "what each price is compared with (default: previous)").choices(
    choicesOf(COMPARISONS),
  ),
  new Option("--window <periods>", "the length of a GEKS window (default: 13)").argParser(
    wholeNumber(WINDOW_LENGTHS.least, WINDOW_LENGTHS.most),
  ),
  new Option("--splice <method>", "how GEKS windows are joined (default: mean)").choices(choicesOf(SPLICES)),
  new Option("--impute <method>", "how blank prices are filled (default: none)").choices(choicesOf(PRICE_FILLS)),
  new Option("--absent <rule>", "what a product is in a period with no row (default: out)").choices(
    choicesOf(ABSENCES),
  ),
  new Option("--bridge", "pass over periods with no prices at all"),
];

/** The settings that the flags give, and no others. */
export function priceSettingsOf({
  elementary,
  impute,
  compare,
  absent,
  window,
  splice,
  bridge,
}: PriceFlags): Partial<PriceSettings> {
  const settings = { elementary, priceFill: impute, compare, absent, window, splice, bridge };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}
