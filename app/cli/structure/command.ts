import { type Command, Option } from "commander";
import { addReadingFlags, addShapingFlags, groupWeightsOption, repairOptions } from "../reading/flags";
import type { StructureCommandFlags } from "./run";

const HELP = `
Prints code,parent,label,level,weight,share in tree order.

Example:
  weighbridge structure weights.csv --split . --root ALL --total 1000 --decimals 1`;

export function addStructureCommand(program: Command): void {
  const command = program
    .command("structure")
    .description("print a classification and its weights, as read")
    .argument("<file>", "a CSV file, text file or workbook")
    .addOption(
      new Option("--as <form>", "a row per leaf with its levels, or a row per group with its leaves' shares").choices([
        "levels",
        "matrix",
      ]),
    )
    .option("--at <period>", "the version and weights in force then (default: the latest)")
    .addOption(groupWeightsOption())
    .option("--out <file>", "write .csv, .xlsx, .html or .json instead of printing");
  for (const option of repairOptions()) command.addOption(option);
  addReadingFlags(addShapingFlags(command), "all")
    .addHelpText("after", HELP)
    .action(async (file: string, flags: StructureCommandFlags) => (await import("./run")).runStructure(file, flags));
}
