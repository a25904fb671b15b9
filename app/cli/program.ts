import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { describeProblem, Refusal } from "../../src-main/contract/problem";
import { addAggregateCommand } from "./aggregate/command";
import { checkOut } from "./check-out";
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

/** Each declares its flags, and loads the code that does the work only when it runs. */
const COMMANDS = new Map([
  ["structure", addStructureCommand],
  ["indexes", addIndexesCommand],
  ["aggregate", addAggregateCommand],
  ["weights", addWeightsCommand],
  ["rollup", addRollupCommand],
  ["nest", addNestCommand],
  ["import", addImportCommand],
  ["export", addExportCommand],
]);

export function programOf(firstWord: string): Command {
  const program = new Command("weighbridge")
    .description("Edit a classification, review its weights and watch the rolled-up index move.")
    .version(version)
    .enablePositionalOptions()
    .showHelpAfterError(SEE_HELP)
    .hook("preAction", (_, running) => checkOut(running))
    .exitOverride();
  addOpenCommand(program);
  // The commands have hundreds of flags between them, so a call declares only its own.
  const named = COMMANDS.get(firstWord);
  for (const addCommand of named ? [named] : COMMANDS.values()) addCommand(program);
  return program;
}

/** Runs one call, given the words after the program's name, and gives its exit status. */
export async function runProgram(words: readonly string[]): Promise<number> {
  try {
    await programOf(words[0]).parseAsync(words, { from: "user" });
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
