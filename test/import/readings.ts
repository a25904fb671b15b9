import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describeProblem } from "../../src-main/contract/problem";
import { readSource } from "../../src-main/import/read-source";
import { openSource } from "../../src-main/import/source";
import { temporaryFolder } from "../documents";

export function fileWith(content, name = "table.csv") {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, content);
  return path;
}

/** Reads text, in which ⏎ ends a line, or the bytes of a file. */
export async function read(content, fixed = {}, options = {}) {
  const given = typeof content === "string" ? { text: content.replaceAll("⏎", "\n") } : { path: fileWith(content) };
  return readSource(await openSource({ name: "table.csv", ...given }), fixed, options);
}

export const said = (problems) => problems.map(describeProblem).join("\n");

/** The reading, or an error with all that stands in its way. */
export async function readWhole(content, fixed) {
  const reading = await read(content, fixed);
  const faults = said([...reading.problems, ...reading.questions]);
  if (faults) throw new Error(faults);
  return reading;
}

const figure = (value) => (Number.isNaN(value) ? "_" : String(value));

/** As in "T(A=3 B=1)": each node with its own weight, and its children in brackets. */
export function outline({ codes, parents, weights }, at = -1) {
  const children = codes.flatMap((_, child) => (parents[child] === at ? child : []));
  const shown = children.map((child) => {
    const below = outline({ codes, parents, weights }, child);
    const weight = weights && !Number.isNaN(weights[child]) ? `=${weights[child]}` : "";
    return codes[child] + weight + (below && `(${below})`);
  });
  return shown.join(" ");
}

/** As in "2024-01 2024-02 | A 100 101 | B 100 _". */
export function series({ codes, periods, values }) {
  const rows = codes.map((code, row) => [code, ...periods.map((_, t) => figure(values[row * periods.length + t]))]);
  return [periods, ...rows].map((row) => row.join(" ")).join(" | ");
}

/** As in "2024: A=3 B=1 | 2025: A=2". */
export function sets(tables) {
  const entries = ({ codes, weights }) => codes.map((code, row) => `${code}=${figure(weights[row])}`).join(" ");
  return tables.map((table) => `${table.start ?? table.name}: ${entries(table)}`).join(" | ");
}
