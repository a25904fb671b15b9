import type { FixedBaseTable, IndexKind, IndexTable, PeriodOnPeriodTable } from "../data";
import { rowsOf } from "./rows";

/** The rows of several tables, on one list of periods and one scale. */
export interface MergedIndexes {
  scale: number;
  codes: string[];
  rows: Float64Array[];
  /** The row of a leaf with no data. */
  blank: Float64Array;
}

/** X(t) / X(t − 1). In the first period it is `opening` wherever there is a value. */
export function unchain(table: FixedBaseTable, opening: number): PeriodOnPeriodTable {
  const length = table.periods.length;
  const values = table.values.map((value, i, all) => (i % length > 0 ? value / all[i - 1] : value > 0 ? opening : NaN));
  return { ...table, kind: "period-on-period", values, scale: 1 };
}

/** Where tables overlap, the later one's value is used. A row that needs no change is a view of its table. */
export function mergeIndexes<Kind extends IndexKind>(
  tables: readonly (IndexTable & { kind: Kind })[],
  periods: readonly string[],
): MergedIndexes {
  const scale = tables[0]?.scale ?? 1;
  const blank = new Float64Array(periods.length).fill(NaN);
  const columnOf = new Map(periods.map((label, t) => [label, t]));
  const byCode = new Map<string, Float64Array>();
  for (const table of tables) {
    // A period that is passed over has no value in any table, so nothing is written there.
    const columns = table.periods.map((label) => columnOf.get(label) ?? -1);
    const fits = table.scale === scale && columns.length === periods.length && columns.every((t, i) => t === i);
    const rows = rowsOf(table.values, table.codes.length, columns.length);
    if (fits && tables.length === 1) return { scale, codes: table.codes, rows, blank };
    rows.forEach((values, row) => {
      const known = byCode.get(table.codes[row]);
      const merged = fits && !known ? values : (known ?? blank).slice();
      if (merged !== values)
        for (let i = 0; i < columns.length; i++)
          if (values[i] > 0) merged[columns[i]] = values[i] * (scale / table.scale);
      byCode.set(table.codes[row], merged);
    });
  }
  return { scale, codes: [...byCode.keys()], rows: [...byCode.values()], blank };
}

/** The same merger as one table, on the first table's scale. */
export function joinIndexes<Table extends IndexTable>(tables: readonly Table[], periods: string[]): Table {
  const { codes, rows } = mergeIndexes<IndexKind>(tables, periods);
  const values = new Float64Array(rows.length * periods.length);
  rows.forEach((row, i) => values.set(row, i * periods.length));
  return { ...tables[0], codes, periods, values };
}
