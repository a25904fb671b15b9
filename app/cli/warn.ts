import { describeProblem, type Problem } from "../../src-main/contract/problem";

/** Assumptions and warnings go to standard error, so that standard output is only the table. */
export function warn(problems: readonly Problem[]): void {
  if (problems.length > 0)
    process.stderr.write(problems.map((problem) => `warning: ${describeProblem(problem)}\n`).join(""));
}
