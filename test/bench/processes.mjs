import { spawnSync } from "node:child_process";
import { createReadStream, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";

const GNU_TIME = "/usr/bin/time";
const hasGnuTime = existsSync(GNU_TIME) && spawnSync(GNU_TIME, ["--version"]).status === 0;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs a whole process. Its peak memory is NaN where GNU time is not installed. */
export function timed(folder, command) {
  const report = join(folder, "time.txt");
  const [program, ...args] = hasGnuTime ? [GNU_TIME, "-f", "%M", "-o", report, ...command] : command;
  const start = performance.now();
  const run = spawnSync(program, args, { cwd: folder, encoding: "utf8" });
  const seconds = (performance.now() - start) / 1000;
  if (run.status !== 0) throw new Error(`${command.join(" ")} failed.\n${run.error ?? run.stderr}`);
  return { seconds, megabytes: hasGnuTime ? Number(readFileSync(report, "utf8")) / 1000 : NaN, printed: run.stdout };
}

export function hasPeer(script) {
  return existsSync(script) && spawnSync("Rscript", ["-e", "library(piar); library(data.table)"]).status === 0;
}

async function* rowsOf(path) {
  for await (const line of createInterface(createReadStream(path))) yield line.split(",");
}

/** The largest relative difference between two results. It throws where their rows or periods differ. */
export async function largestDifference(oursPath, theirsPath) {
  const theirs = new Map();
  for await (const [code, ...cells] of rowsOf(theirsPath))
    theirs.set(code, code === "code" ? cells : Float64Array.from(cells));
  let largest = 0;
  for await (const [code, ...cells] of rowsOf(oursPath)) {
    const other = theirs.get(code);
    theirs.delete(code);
    if (other?.length !== cells.length || (code === "code" && String(other) !== String(cells)))
      throw new Error(`Row ${code} differs from the peer's.`);
    if (code !== "code")
      cells.forEach((cell, t) => (largest = Math.max(largest, Math.abs(Number(cell) / other[t] - 1))));
  }
  if (theirs.size > 0) throw new Error(`The peer has ${theirs.size} more rows.`);
  return largest;
}
