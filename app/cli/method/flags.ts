import { Option } from "commander";
import { choicesOf, MISSING_RULES, type MissingRule } from "../../../src-main/contract/indexes-methods";
import { repeated, someText } from "../reading/values";
import { type PriceFlags, priceOptions } from "./prices";

/** The rules that the data may call for. `aggregate` computes by them, and `import` stores them in the project. */
export interface MethodFlags extends PriceFlags {
  missing?: MissingRule;
  linkSources?: boolean;
  weightsReference?: string;
  supplied?: string[];
  rebase?: string;
}

export const methodOptions = (): Option[] => [
  ...priceOptions(),
  new Option("--missing <rule>", "for missing indexes (default: parent)").choices(choicesOf(MISSING_RULES)),
  new Option("--link-sources", "link fixed-base files on different bases where they overlap"),
  new Option("--weights-reference <period>", "the period or year at whose prices the weights are valued").argParser(
    someText,
  ),
  new Option("--supplied <codes>", "groups whose own index is used").argParser(repeated),
  new Option("--rebase <period>", "make a period, or the mean of a year, 100; or keep the published levels"),
];
