#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { describeProblem, Refusal } from "../../src-main/contract/problem";
import { addAggregateCommand } from "./aggregate/command";
import { addExportCommand } from "./export/command";
import { addIndexesCommand } from "./indexes/command";
import { addNestCommand } from "./nest/command";
import { addOpenCommand } from "./open/command";
import { addRollupCommand } from "./rollup/command";
import { addStructureCommand } from "./structure/command";

const REFUSED = 1;
const WRONG_CALL = 2;

// A reader such as `head` may close the pipe before the table ends.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") process.stderr.write(`error: The output could not be written. ${error.message}\n`);
  process.exit(error.code === "EPIPE" ? 0 : REFUSED);
});

const program = new Command("weighbridge")
  .description("Edit a classification, review its weights and watch the rolled-up index move.")
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError("Add --help to see the flags and an example.")
  .exitOverride();

// Each command declares its flags here, and loads the code that does the work only when it runs.
addOpenCommand(program);
addStructureCommand(program);
addIndexesCommand(program);
addAggregateCommand(program);
addRollupCommand(program);
addNestCommand(program);
addExportCommand(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
  } else {
    const lines =
      error instanceof Refusal
        ? error.problems.map(describeProblem)
        : [`Something unexpected went wrong. ${String(error)}`];
    process.stderr.write(lines.map((line) => `error: ${line}\n`).join(""));
    process.exitCode = REFUSED;
  }
}
