import type { Command } from "commander";
import { addReadingFlags } from "../reading/flags";
import type { IndexesFlags } from "./run";

const HELP = `
Prints code and one column per period, in time order. The file may have a row per code
and period, a column per period, or a row per period.

Example:
  weighbridge indexes download.csv --where 'Unit=Index' --frequency month`;

export function addIndexesCommand(program: Command): void {
  const command = program
    .command("indexes")
    .description("print a table of indexes, as read")
    .argument("<file>", "a CSV file, text file or workbook")
    .option("--out <file>", "write .csv, .xlsx, .html or .json instead of printing");
  addReadingFlags(command, "all")
    .addHelpText("after", HELP)
    .action(async (file: string, flags: IndexesFlags) => (await import("./run")).runIndexes(file, flags));
}
