import type { DataColumn, FlatTable } from "../../engine/data";
import { findColumn } from "../../engine/formula/find-column";
import { spellingKey } from "../../engine/rollup/spellings";
import { isFigure, isNamed, isRowNumber, KEY } from "./column-kinds";
import type { FlatFile } from "./state";

const AMBIGUOUS = -2;

/** By key, the one row that has it. */
function rowsByKey(columns: DataColumn[], rowCount: number): Map<string, number> {
  const rows = new Map<string, number>();
  for (let row = 0; row < rowCount; row++) {
    const key = columns.map(({ texts }) => spellingKey(texts[row])).join("\n");
    if (key.trim() !== "") rows.set(key, rows.has(key) ? AMBIGUOUS : row);
  }
  return rows;
}

/**
 * For each row of the new file, the old row that it is, or -1. Rows are matched by all their labels, then by their groups
 * and name, then by any one column that identifies every row. Never by position, and never where two rows would fit.
 */
function matchRows({ data, grouping, added }: FlatFile, file: FlatTable): Int32Array {
  const labels = data.columns.filter(
    (column) =>
      !added?.includes(column.name) &&
      !isFigure(column, data.columns) &&
      !isRowNumber(column) &&
      findColumn(file.columns, column.name),
  );
  const named = (names: (string | null)[]): DataColumn[] =>
    labels.filter((column) => names.some((name) => name !== null && findColumn(data.columns, name) === column));
  const [name] = named([grouping.name]);
  const identifiers = labels.filter((column) => column === name || isNamed(KEY, column));
  const path = grouping.name === null || name ? named([...grouping.groups, grouping.name]) : [];

  const matches = new Int32Array(file.rowCount).fill(-1);
  const taken = new Uint8Array(data.rowCount);
  [labels, path, ...identifiers.map((column) => [column])].forEach((key, attempt) => {
    const before = rowsByKey(key, data.rowCount);
    const now = rowsByKey(
      key.map((column) => findColumn(file.columns, column.name)!),
      file.rowCount,
    );
    if (attempt > 1 && [before, now].some((rows) => [...rows.values()].includes(AMBIGUOUS))) return;
    for (const [text, row] of now) {
      const old = before.get(text) ?? -1;
      if (row < 0 || old < 0 || matches[row] >= 0 || taken[old]) continue;
      [matches[row], taken[old]] = [old, 1];
    }
  });
  return matches;
}

export interface CarriedColumns {
  /** With a cell for each row of the new file. */
  columns: DataColumn[];
  /** The old rows whose typed values have no place, by column. */
  lost: { column: DataColumn; rows: number[]; cause: "no row" | "in the file" }[];
}

/** The columns that the user added, for a new file. One that matches no row is kept only with `keepEmpty`. */
export function carryAddedColumns(old: FlatFile, file: FlatTable, keepEmpty: boolean): CarriedColumns {
  const carried: CarriedColumns = { columns: [], lost: [] };
  const added = old.data.columns.filter(({ name }) => old.added?.includes(name));
  if (added.length === 0) return carried;
  const matches = matchRows(old, file);
  const matched = new Set(matches);
  for (const column of added) {
    const { name, texts, numbers } = column;
    const filled = texts.flatMap((text, row) => (text === "" ? [] : row));
    const inFile = findColumn(file.columns, name) !== undefined;
    const rows = inFile ? filled : filled.filter((row) => !matched.has(row));
    if (rows.length > 0) carried.lost.push({ column, rows, cause: inFile ? "in the file" : "no row" });
    if (inFile || (rows.length === filled.length && !keepEmpty)) continue;
    carried.columns.push({
      name,
      texts: Array.from(matches, (row) => texts[row] ?? ""),
      numbers: numbers && Float64Array.from(matches, (row) => numbers[row] ?? NaN),
    });
  }
  return carried;
}
