import type { Findings } from "../findings";
import type { Entries } from "../read/entries";

/** Whether the indents are deliberate. A stray space, or codes aligned to the right, makes no hierarchy. */
export function isIndented({ depths, codes, labels }: Entries): boolean {
  const least = depths.reduce((low, depth) => Math.min(low, depth), Infinity);
  const deeper = depths.filter((depth) => depth > least);
  if (deeper.length === 0 || (depths[0] > least && depths.at(-1)! > least)) return false;
  if (depths.every((depth, entry) => depth + codes[entry].length === depths[0] + codes[0].length)) return false;
  if (deeper.length > 1 && deeper.length === depths.length - 1 && depths[0] === least && labels.length === 0)
    return true;
  const inRun = (depth: number, entry: number): boolean => depth > least + 1 && depths[entry + 1] === depth;
  if (labels.length === 0 && depths.some(inRun)) return true;
  const wide = deeper.some((depth) => depth > least + 1);
  return (
    deeper.length >= depths.length * (wide ? 0.2 : 0.5) &&
    (wide || depths.some((depth, entry) => entry > 0 && depth === least))
  );
}

/** A row's parent is the nearest less indented row above it, or below it where totals follow their parts. */
export function indentedParents({ depths, lines, codes }: Entries, findings: Findings): number[] {
  const least = depths.reduce((low, depth) => (depth < low ? depth : low), Infinity);
  const upwards = depths[0] > least && depths.at(-1) === least;
  if (upwards) findings.note("Each group is read as standing under its parts.");
  const parents = depths.map(() => -1);
  const open: number[] = [];
  for (let step = 0; step < depths.length; step++) {
    const entry = upwards ? depths.length - 1 - step : step;
    if (Number.isNaN(depths[entry])) {
      findings.problem("This row has no level number.", { line: lines[entry], code: codes[entry] });
      continue;
    }
    while (open.length > 0 && depths[open.at(-1)!] >= depths[entry]) open.pop();
    parents[entry] = open.at(-1) ?? -1;
    open.push(entry);
  }
  return parents;
}
