import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { describeProblem, Refusal } from "../../src-main/contract/problem";
import { addAggregateCommand } from "./aggregate/command";
import { addExportCommand } from "./export/command";
import { addImportCommand } from "./import/command";
import { addIndexesCommand } from "./indexes/command";
import { addNestCommand } from "./nest/command";
import { addOpenCommand } from "./open/command";
import { addRollupCommand } from "./rollup/command";
import { addStructureCommand } from "./structure/command";
import { addWeightsCommand } from "./weights/command";
import { WrongCall } from "./wrong-call";

export const REFUSED = 1;
const WRONG_CALL = 2;
const SEE_HELP = "Add --help to see the flags and an example.";

function programOf(): Command {
  const program = new Command("weighbridge")
    .description("Edit a classification, review its weights and watch the rolled-up index move.")
    .version(version)
    .enablePositionalOptions()
    .showHelpAfterError(SEE_HELP)
    .exitOverride();

  // Each command declares its flags here, and loads the code that does the work only when it runs.
  addOpenCommand(program);
  addStructureCommand(program);
  addIndexesCommand(program);
  addAggregateCommand(program);
  addWeightsCommand(program);
  addRollupCommand(program);
  addNestCommand(program);
  addImportCommand(program);
  addExportCommand(program);

  return program;
}

/** Runs one call, given the words after the program's name, and gives its exit status. */
export async function runProgram(words: readonly string[]): Promise<number> {
  try {
    await programOf().parseAsync(words, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL;
    if (error instanceof WrongCall) {
      process.stderr.write(`error: ${error.message}\n${SEE_HELP}\n`);
      return WRONG_CALL;
    }
    const lines =
      error instanceof Refusal
        ? error.problems.map(describeProblem)
        : [`Something unexpected went wrong. ${String(error)}`];
    process.stderr.write(lines.map((line) => `error: ${line}\n`).join(""));
    return REFUSED;
  }
}
