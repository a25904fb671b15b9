import { type Command, InvalidArgumentError, Option } from "commander";
import type { ExportFormat } from "../../../src-main/contract/exporting";
import { choicesOf, SHOWN_FIGURES } from "../../../src-main/contract/indexes-methods";
import { findFileFormat } from "../../../src-main/export/file-format";
import { type ExportFlags, VIEWS, REPORTS, SEPARATORS, DECIMAL_MARKS } from "./flags";

const FORMATS: ExportFormat[] = ["csv", "xlsx", "html", "fragment", "json", "sunburst"];

function levelCount(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 1 up.");
}

const groups = (): Record<string, Option[]> => ({
  "What:": [
    new Option("--view <name>", "a view (default: indexes, else table, else classification)").choices(VIEWS),
    new Option(
      "--report <name>",
      "the review report, now or as signed; or the classification in a shape for other tools",
    )
      .choices(REPORTS)
      .conflicts(["view", "source", "at", "show", "over", "average", "to", "branch", "depth", "value"]),
    new Option("--weights <set>", "a weight set, by name (default: the latest basket)"),
    new Option("--against <set>", "for the review: a weight set, imported or nothing"),
    new Option(
      "--show <figure>",
      "for indexes (default: fixed-base); summary is the table that a release prints",
    ).choices([...choicesOf(SHOWN_FIGURES), "summary"]),
    new Option("--at <period>", "for the table and the summary: the period of their index figures"),
    new Option("--over <span>", "for rates and contributions (default: period)").choices(["period", "year"]),
    new Option("--average <span>", "average the index over complete quarters or years").choices(["quarter", "year"]),
    new Option("--to <code>", "whose change the contributions explain (default: the first root)"),
    new Option("--source <tree>", "for the table, where the project has both").choices(["flat", "classification"]),
    new Option("--branch <code>", "only this node and those under it"),
    new Option("--depth <n>", "only levels 1 to n").argParser(levelCount),
  ],
  "How:": [
    new Option("--out <file>", "write .csv, .xlsx, .html or .json instead of printing"),
    new Option("--format <name>", "in place of the format that --out names").choices(FORMATS),
    new Option("--value <column>", "for sunburst: a column that adds up (default: the first)"),
    new Option("--separator <name>", "for CSV (default: semicolon with a decimal comma)").choices(
      Object.keys(SEPARATORS),
    ),
    new Option("--decimal <name>", "the decimal mark in CSV and pages").choices(Object.keys(DECIMAL_MARKS)),
    new Option("--excel", "begin CSV with the mark by which Excel knows UTF-8"),
  ],
});

const HELP = `
Examples:
  weighbridge export cpi.weighbridge --view indexes --show rate --over year --out rates.xlsx
  weighbridge export cpi.weighbridge --report review --against 2024 --out review.html
  weighbridge export fund.weighbridge --format sunburst --value 'Market Value'`;

function wrongCall({ report, out, format, value }: ExportFlags): string | null {
  if (format === "xlsx" && out === undefined) return "a workbook needs --out";
  if (value !== undefined && format !== "sunburst") return "--value goes with --format sunburst";
  if (report && format === "sunburst") return "--format sunburst is for a view, not a report";
  const named = findFileFormat(out ?? "");
  if (
    (report === "review" || report === "signed") &&
    ((named !== "xlsx" && named !== "html") || (format ?? named) !== named)
  )
    return "the review report needs --out with a name that ends in .xlsx or .html";
  return null;
}

export function addExportCommand(program: Command): void {
  const command = program
    .command("export")
    .description("write any view or report of a saved project")
    .argument("<project>", "a .weighbridge file");
  for (const [heading, options] of Object.entries(groups()))
    for (const option of options) command.addOption(option.helpGroup(heading));
  command.addHelpText("after", HELP).action(async (project: string, flags: ExportFlags) => {
    const fault = wrongCall(flags);
    if (fault) command.error(`error: ${fault}`);
    await (await import("./run")).runExport(project, flags);
  });
}
