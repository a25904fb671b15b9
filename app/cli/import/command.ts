import { type Command, Option } from "commander";
import { FILE_ROLES, type FileRole } from "../../../src-main/contract/import-settings";
import { methodOptions } from "../method/flags";
import { addGroup, addReadingFlags, addShapingFlags, FORMS, matchingOptions } from "../reading/flags";
import { repeated, someText } from "../reading/values";
import type { ImportFlags } from "./flags";

const ROLE_HELP: Record<FileRole, string> = {
  structure: "a classification, with weights if it has them",
  weights: "code,weight; or code,period,weight for baskets",
  indexes: "indexes of leaves, and published ones of groups",
  prices: "period,code,product,price, and weight or quantity",
  table: "any table to roll up",
};

const groups = (): Record<string, Option[]> => ({
  "Files whose role is named (each may be repeated):": FILE_ROLES.map((role) =>
    new Option(`--${role} <file>`, ROLE_HELP[role]).argParser(repeated),
  ),
  "Where the contents go (each is guessed unless given):": [
    new Option("--weights-as <place>", "new baskets, scenarios, or in place of a set").choices([
      "basket",
      "scenario",
      "replace",
    ]),
    new Option("--in-place-of <set>", "the weight set to replace, by name (default: the latest basket)"),
    new Option("--start <period>", "the first period of a new basket").argParser(someText),
    new Option("--keep-unlisted", "leaves that a file of weights lacks keep their weights"),
    new Option("--no-keep-unlisted", "their weights become blank"),
    new Option("--keep-edits", "edits stay where a file repeats the weights imported before"),
    new Option("--no-keep-edits", "go back to the file's weights"),
    new Option("--data-as <place>", "added to a source, in place of one, or a source of their own").choices([
      "merge",
      "replace",
      "new",
    ]),
    new Option("--source <name>", "that source, by name (default: the one with the same codes)"),
    new Option("--holds-from <period>", "the first basket that a classification is for, or all").argParser(someText),
    new Option("--remove-nodes", "remove the nodes that a classification's file lacks"),
    new Option("--no-remove-nodes", "keep them"),
    new Option("--list-codes", "with no classification, make a plain list of the series' codes"),
    new Option("--no-list-codes", "keep the series for a classification to come"),
    ...matchingOptions(),
  ],
  "Method, which the project keeps:": methodOptions(),
  "Saving:": [
    new Option("--reason <text>", "recorded with the import in the project's history"),
    new Option("--revise <reason>", "allow it to revise published figures, and say why")
      .argParser(someText)
      .conflicts("reason"),
    new Option("--dry-run", "print what would change, and save nothing"),
  ],
});

const HELP = `
Prints file,change,detail: what changed, and how the headline moved. The project remembers the
flags for each layout of file, so next month's needs none.

Example:
  weighbridge import cpi.weighbridge classification.csv weights.csv indexes.csv
  weighbridge import cpi.weighbridge december.csv`;

export function addImportCommand(program: Command): void {
  const command = program
    .command("import")
    .description("create or update a project from files, as the window's Import does")
    .argument("<project>", "a .weighbridge file, which is made if there is none")
    .argument("[files...]", "CSV files, text files or workbooks, whose roles are detected");
  for (const [heading, options] of Object.entries(groups())) addGroup(command, heading, options);
  addReadingFlags(addShapingFlags(command), "all", FORMS)
    .addHelpText("after", HELP)
    .action(async (project: string, files: string[], flags: ImportFlags) => {
      if (files.length === 0 && FILE_ROLES.every((role) => !flags[role])) command.error("error: name a file to import");
      await (await import("./run")).runImport(project, files, flags);
    });
}
