import { type Command, InvalidArgumentError, Option } from "commander";
import { WIDEST_NUMBER } from "../../../src-main/contract/classification-answers";
import { addReadingFlags } from "../reading/flags";
import type { NestFlags } from "./run";

const EXAMPLE = `
A rule is "parents ~ children". The parents are names (AU, NZ), positions in
alphanumeric order (#2, #1:3), or a point for those not yet matched. The
children are a count, or labels. A rule with no ~ is for every parent, and a
later rule overrides an earlier one.

Example:
  weighbridge nest regions.csv --parent region --name outlet --rule 'North ~ 12' --rule '. ~ 4' --prefix shop --leading0 auto`;

function leadingZeros(text: string): "auto" | number {
  if (text === "auto") return text;
  if (/^\d+$/.test(text) && Number(text) <= WIDEST_NUMBER) return Number(text);
  throw new InvalidArgumentError(`Give auto, or a width up to ${WIDEST_NUMBER}.`);
}

export function addNestCommand(program: Command): void {
  const command = program
    .command("nest")
    .description("repeat each row of a table once for each child that nesting rules give it")
    .argument("<file>", "the table")
    .option("--parent <column>", "the column of parents; needed unless the table has one column")
    .option("--name <column>", "the name of the new column", "child")
    .requiredOption("--rule <rule>", "a nesting rule; may be repeated", (rule, earlier?: string[]) => [
      ...(earlier ?? []),
      rule,
    ])
    .option("--prefix <text>", "goes before each counted child's number")
    .option("--suffix <text>", "goes after it")
    .option("--leading0 <width>", "pad numbers to the widest (auto), or to at least this width", leadingZeros)
    .option("--distinct", "number the children on across parents, not from 1 under each")
    .addOption(new Option("--before <column>", "put the new column before this one").conflicts("after"))
    .option("--after <column>", "put it after this one")
    .addOption(
      new Option("--keep <columns>", "the columns to keep: used is the parent, and unused the rest")
        .choices(["all", "used", "unused", "none"])
        .default("all"),
    )
    .option("--out <file>", "write a .csv, .xlsx, .html or .json file")
    .addHelpText("after", EXAMPLE)
    .action(async (file: string, flags: NestFlags) => (await import("./run")).runNest(file, flags));
  addReadingFlags(command, "table");
}
