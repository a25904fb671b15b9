import { type Command, Option } from "commander";
import { addGroup, addReadingFlags, FORMS } from "../reading/flags";
import { names, positiveNumber, repeated, someText, wholeNumber } from "../reading/values";
import type { WeightsFlags } from "./run";

const options = (): Option[] => [
  new Option(
    "--structure <file>",
    "the classification, whose weights share out a group's amount",
  ).makeOptionMandatory(),
  new Option("--expenditure <file>", "amounts by code, with a column or a row for each year").makeOptionMandatory(),
  new Option("--years <years>", "average these, such as 2022,2023 (default: the latest)").argParser(names),
  new Option("--correspondence <file>", "old code,new code,share"),
  new Option("--adjustments <file>", "code,factor,reason"),
  new Option("--indexes <file>", "the leaves' indexes, for --update-to; may be repeated").argParser(repeated),
  new Option("--update-to <period>", "price-update from those years to this period").argParser(someText),
  new Option("--total <total>", "scale the weights to this total").argParser(positiveNumber),
  new Option("--decimals <decimals>", "round the weights so that totals hold").argParser(wholeNumber(0, 12)),
  new Option("--out <file>", "write .csv, .xlsx, .html or .json instead of printing"),
];

const HELP = `
Prints what structure prints, with the new weights. The --weights- form of a reading flag is for
the expenditure.

Example:
  weighbridge weights --structure classification.csv --expenditure survey.csv --years 2022,2023 \\
    --correspondence survey-to-cpi.csv --indexes indexes.csv --update-to 2024-12 --total 1000`;

export function addWeightsCommand(program: Command): void {
  const command = program.command("weights").description("derive weights from expenditure");
  addReadingFlags(addGroup(command, "Steps, in the order that they are taken:", options()), "all", FORMS)
    .addHelpText("after", HELP)
    .action(async (flags: WeightsFlags) => {
      if ((flags.indexes === undefined) !== (flags.updateTo === undefined))
        command.error("error: --indexes and --update-to go together");
      await (await import("./run")).runWeights(flags);
    });
}
