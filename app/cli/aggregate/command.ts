import { type Command, InvalidArgumentError, Option } from "commander";
import { MOST_ORDER } from "../../../src-main/contract/indexes-methods";
import { methodOptions } from "../method/flags";
import { addGroup, addReadingFlags, addShapingFlags, FORMS, matchingOptions } from "../reading/flags";
import { repeated } from "../reading/values";
import { type AggregateFlags, VIEWS } from "./flags";

function order(text: string): number {
  if (text.trim() !== "" && Math.abs(Number(text)) <= MOST_ORDER) return Number(text);
  throw new InvalidArgumentError(`Give a number from -${MOST_ORDER} to ${MOST_ORDER}.`);
}

const groups = (): Record<string, Option[]> => ({
  "Data:": [
    new Option("--structure <file>", "the classification, with weights if it has them").makeOptionMandatory(),
    new Option("--weights <file>", "code,weight; or code,period,weight for baskets"),
    new Option("--indexes <file>", "leaf indexes, on 1 or on 100; may be repeated").argParser(repeated),
    new Option("--prices <file>", "period,code,product,price, and weight or quantity; may be repeated").argParser(
      repeated,
    ),
    ...matchingOptions(),
  ],
  "Method:": [
    new Option("--order <r>", "the mean: 1 arithmetic (default), 0 geometric, -1 harmonic").argParser(order),
    ...methodOptions(),
    new Option("--current-weights <file>", "current-period weights, for a superlative index"),
    new Option("--exclude <codes>", "a special aggregate: the tree without these nodes").argParser(repeated),
  ],
  "Result:": [
    new Option("--show <view>", "what to print").choices(VIEWS).default("fixed-base"),
    new Option("--against <file>", "for effect: the weights to start from"),
    new Option("--at <period>", "for summary: its period (default: the latest)"),
    new Option("--over <span>", "for rates and contributions (default: period)").choices(["period", "year"]),
    new Option("--to <code>", "whose change is explained (default: the first root)"),
    new Option("--average <span>", "average over complete quarters or years").choices(["quarter", "year"]),
    new Option("--long", "print code,period,value,imputed"),
    new Option("--out <file>", "write .csv, .xlsx, .html or .json instead of printing"),
  ],
});

const HELP = `
Indexes are fixed-base unless --input says otherwise. The weights are those of --weights, or
else those in the --structure file, or else those beside the indexes.

Example:
  weighbridge aggregate --structure classification.csv --weights baskets.csv \\
    --indexes indexes.csv --show contributions --over year`;

function wrongCall({
  indexes,
  prices,
  show,
  against,
  exclude,
  at,
  long,
  average,
  over,
}: AggregateFlags): string | null {
  if (!indexes && !prices) return "give the leaves' data with --indexes or --prices";
  if ((show === "effect") !== (against !== undefined)) return "--show effect and --against go together";
  if (show === "effect" && exclude) return "--show effect cannot be used with --exclude";
  if (at !== undefined && show !== "summary") return "--at goes with --show summary";
  if (show === "summary" && (long || average || over))
    return "--show summary cannot be used with --long, --average or --over";
  if (show === "product-contributions" && !prices) return "--show product-contributions needs --prices";
  return null;
}

export function addAggregateCommand(program: Command): void {
  const command = program.command("aggregate").description("roll indexes or prices up a classification");
  for (const [heading, options] of Object.entries(groups())) addGroup(command, heading, options);
  addReadingFlags(addShapingFlags(command), "all", FORMS)
    .addHelpText("after", HELP)
    .action(async (flags: AggregateFlags) => {
      const fault = wrongCall(flags);
      if (fault) command.error(`error: ${fault}`);
      await (await import("./run")).runAggregate(flags);
    });
}
