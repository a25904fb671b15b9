import type { FixedBaseTable } from "../data";
import { mergeIndexes } from "./merge-indexes";

/**
 * Joins tables that are on different bases, the one that begins earliest first. Series by series, what came before is
 * multiplied by later / earlier in their first common period, and the later table holds from there. `unlinked` names the
 * series that two tables have with no period in common, which are joined as they stand.
 */
export function linkTables(
  tables: readonly FixedBaseTable[],
  periods: string[],
): { table: FixedBaseTable; unlinked: string[] } {
  const inOrder = tables.toSorted((a, b) => periods.indexOf(a.periods[0]) - periods.indexOf(b.periods[0]));
  const { scale } = inOrder.at(-1)!;
  const byCode = new Map<string, Float64Array>();
  const unlinked = new Set<string>();
  for (const table of inOrder) {
    const { codes, rows } = mergeIndexes([table], periods);
    codes.forEach((code, i) => {
      const [earlier, later] = [byCode.get(code), rows[i].map((value) => value * (scale / table.scale))];
      const link = earlier ? later.findIndex((value, t) => value > 0 && earlier[t] > 0) : -1;
      if (earlier && link < 0 && [earlier, later].every((row) => row.some((value) => value > 0))) unlinked.add(code);
      for (let t = 0; earlier && t < (link < 0 ? periods.length : link); t++)
        later[t] ||= earlier[t] * (link < 0 ? 1 : later[link] / earlier[link]);
      byCode.set(code, later);
    });
  }
  const values = new Float64Array(byCode.size * periods.length);
  [...byCode.values()].forEach((row, i) => values.set(row, i * periods.length));
  return { table: { kind: "fixed-base", codes: [...byCode.keys()], periods, values, scale }, unlinked: [...unlinked] };
}
