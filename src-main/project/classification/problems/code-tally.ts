import type { Document, WeightSet } from "../../document";
import { treeOf, versionOf } from "../../tree";

/** Codes that differ only in letter case or spaces fold to one, as a spreadsheet's lookup takes them for one. */
export const folded = (code: string): string => code.replace(/\s/g, "").toLowerCase();

/** How many nodes have each code. It is a new object only when the codes in use have changed, and a move changes none. */
export interface CodeTally {
  exact: ReadonlyMap<string, number>;
  folded: ReadonlyMap<string, number>;
}

const counts = { exact: new Map<string, number>(), folded: new Map<string, number>() };
let counted = { codes: [] as string[], positions: new Int32Array(0) as Int32Array, tally: counts as CodeTally };

function count(tally: Map<string, number>, code: string, by: number): void {
  const total = (tally.get(code) ?? 0) + by;
  if (total > 0) tally.set(code, total);
  else tally.delete(code);
}

/**
 * Filing 100,000 codes takes far longer than an edit, so only those that differ from the last call are filed again. The
 * result holds until the next call.
 */
export function codeTallyOf(document: Document, set?: WeightSet): CodeTally {
  const { codes } = versionOf(document, set);
  const { positions } = treeOf(document, set);
  if (codes === counted.codes && positions === counted.positions) return counted.tally;
  let { tally } = counted;
  for (let id = 0; id < Math.max(codes.length, counted.codes.length); id++) {
    const was = counted.positions[id] >= 0 ? counted.codes[id] : undefined;
    const now = positions[id] >= 0 ? codes[id] : undefined;
    if (was === now) continue;
    for (const [code, by] of [
      [was, -1],
      [now, 1],
    ] as const) {
      if (code === undefined) continue;
      count(counts.exact, code, by);
      count(counts.folded, folded(code), by);
    }
    if (tally === counted.tally) tally = { ...counts };
  }
  counted = { codes, positions, tally };
  return tally;
}
