import type { FixedBaseTable } from "../data";
import { mergeIndexes } from "./merge-indexes";

export interface LinkedTables {
  table: FixedBaseTable;
  unlinked: string[];
  /** What a series is multiplied by, in the earliest table that has it in this period. */
  factorOf: (code: string, period: string) => number;
}

/**
 * Joins tables that are on different bases, the one that begins earliest first. Series by series, what came before is
 * multiplied by later / earlier in their first common period, and the later table holds from there. `unlinked` names the
 * series that two tables have with no period in common, which are joined as they stand.
 */
export function linkTables(tables: readonly FixedBaseTable[], periods: string[]): LinkedTables {
  const inOrder = tables.toSorted((a, b) => periods.indexOf(a.periods[0]) - periods.indexOf(b.periods[0]));
  const { scale } = inOrder.at(-1)!;
  const byCode = new Map<string, Float64Array>();
  const unlinked = new Set<string>();
  const factors = new Map<string, { periods: string[]; factor: number }[]>();
  for (const table of inOrder) {
    const { codes, rows } = mergeIndexes([table], periods);
    codes.forEach((code, i) => {
      const [earlier, later] = [byCode.get(code), rows[i].map((value) => value * (scale / table.scale))];
      const link = earlier ? later.findIndex((value, t) => value > 0 && earlier[t] > 0) : -1;
      if (earlier && link < 0 && [earlier, later].every((row) => row.some((value) => value > 0))) unlinked.add(code);
      const step = link < 0 ? 1 : later[link] / earlier![link];
      for (let t = 0; earlier && t < (link < 0 ? periods.length : link); t++) later[t] ||= earlier[t] * step;
      const before = (factors.get(code) ?? []).map((one) => ({ ...one, factor: one.factor * step }));
      factors.set(code, [...before, { periods: table.periods, factor: 1 }]);
      byCode.set(code, later);
    });
  }
  const values = new Float64Array(byCode.size * periods.length);
  [...byCode.values()].forEach((row, i) => values.set(row, i * periods.length));
  return {
    table: { kind: "fixed-base", codes: [...byCode.keys()], periods, values, scale },
    unlinked: [...unlinked],
    factorOf: (code, period) => factors.get(code)?.find((one) => one.periods.includes(period))?.factor ?? 1,
  };
}
