// The build runs this once. It aggregates two small sets of files, and saves the code that was compiled for that.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CachedModules } from "./cached-modules";
import type * as Start from "./start";

const FILES = {
  "structure.csv": "level1,level2,level3,weight\nAll,Food,Bread,2\nAll,Food,Meat,3\nAll,Home,Rent,4\nAll,Home,Fuel,1\n",
  "indexes.csv":
    "code,2024-01,2024-02,2024-03\nBread,100,101.5,102\nMeat,100,99,101\nRent,100,100,103\nFuel,100,104,106\n",
  "prices.csv": `period,code,product,price\n${["2024-01", "2024-02"]
    .flatMap((period, t) => ["Bread", "Meat", "Rent", "Fuel"].map((code) => `${period},${code},${code} 1,2.${t}5\n`))
    .join("")}`,
};

async function fillCache(folder: string): Promise<void> {
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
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
