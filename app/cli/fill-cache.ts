// The build runs this once. It aggregates two small sets of files, and saves the code that was compiled for that.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CachedModules } from "./cached-modules";
import type * as Start from "./start";

const LEAVES = Array.from({ length: 20 }, (_, leaf) => leaf);
const PERIODS = Array.from({ length: 12 }, (_, t) => `2024-${String(t + 1).padStart(2, "0")}`);
/** Some are blank, as in most real files. */
const figureOf = (leaf: number, t: number): string => ((leaf + t) % 17 === 5 ? "" : `10${(leaf * t) % 3}.${t}`);

const FILES = {
  structure: [
    "level1,level2,level3,ea,weight",
    ...LEAVES.map((leaf) => `ALL,D${leaf >> 3},G${leaf >> 1},E${leaf},${leaf + 1}.5`),
  ],
  indexes: [
    `code,${PERIODS.join()}`,
    ...LEAVES.map((leaf) => `E${leaf},${PERIODS.map((_, t) => figureOf(leaf, t)).join()}`),
  ],
  prices: [
    "period,code,product,price",
    ...PERIODS.flatMap((period, t) => LEAVES.map((leaf) => `${period},E${leaf},P${leaf},${figureOf(leaf, t)}`)),
  ],
};

async function fillCache(folder: string): Promise<void> {
  for (const [name, lines] of Object.entries(FILES)) writeFileSync(join(folder, `${name}.csv`), lines.join("\n"));
  const modules = new CachedModules();
  const { runProgram } = modules.load("./start.js") as typeof Start;
  for (const data of ["indexes", "prices"]) {
    const files = { structure: "structure.csv", [data]: `${data}.csv`, out: "out.csv" };
    const flags = Object.entries(files).flatMap(([flag, name]) => [`--${flag}`, join(folder, name)]);
    process.exitCode ||= await runProgram(["aggregate", ...flags]);
  }
  modules.saveCache();
}

const folder = mkdtempSync(join(tmpdir(), "weighbridge-"));
void fillCache(folder).finally(() => rmSync(folder, { recursive: true }));
