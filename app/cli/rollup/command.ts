import { type Command, InvalidArgumentError } from "commander";
import { addReadingFlags } from "../reading/flags";
import type { RollupFlags } from "./run";

function filled(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError("It cannot be empty.");
  return text.trim();
}

const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, filled(text)];

const HELP = `
Columns:
  value                    the sum of each group's children
  score:mean               their plain mean
  gain:weighted:value      the mean of its rows, weighted by another column
  value:share-of-total     its sum over the grand total; or share-of-parent
  'NAME=FORMULA'           computed over all the rows under each group, from numbers,
                           + - * / ^, comparisons, and, or, [column name], if, abs, and
                           sum mean median sd min max count distinct total quantile wmean
  'NAME=FORMULA:formula'   a row's formula, such as [value] / [cost] - 1, applied again
                           to each group's figures

With no grouping and no column, it prints the layout that the window starts with.

Example:
  weighbridge rollup holdings.csv --group 'sector,[price] > 5' --name name --total Fund \\
    --column value --column gain:weighted:value --column 'high=quantile([price], 0.9)'`;

export function addRollupCommand(program: Command): void {
  const command = program
    .command("rollup")
    .description("group any table and roll its columns up")
    .argument("<file>", "a table with one row per item")
    .option("--group <columns>", "grouping columns or conditions, outermost first", repeated)
    .option(
      "--name <column>",
      "make each row a leaf with this label; without it the innermost groups are the leaves",
      filled,
    )
    .option("--total <label>", "add a grand total", filled)
    .option("--column <column>", "a column to roll up, or a formula; may be repeated", repeated)
    .option("--overrides <file>", "values to fix, as id,column,value")
    .option("--out <file>", "write .csv, .xlsx, .html or .json instead of printing");
  addReadingFlags(command, "table")
    .addHelpText("after", HELP)
    .action(async (file: string, flags: RollupFlags) => (await import("./run")).runRollup(file, flags));
}
