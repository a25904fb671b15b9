import { REFUSED, runProgram } from "./program";

export { runProgram };

/** Runs the call that the process was started with. */
export async function start(): Promise<void> {
  // A reader such as `head` may close the pipe before the table ends.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.stderr.write(`error: The output could not be written. ${error.message}\n`);
    process.exit(error.code === "EPIPE" ? 0 : REFUSED);
  });
  const status = await runProgram(process.argv.slice(2));
  if (status !== 0) process.exitCode = status;
}
