import { hierarchyOf, sequence } from "../engine/hierarchy";
import type { Records } from "../sheets/records";
import type { Sheet, SheetColumn } from "../sheets/sheet";

/**
 * Some rows of a sheet as a sheet of their own, so that a writer need only write all that it is given. `rows` holds
 * positions, each group before its children. A row whose parent is left out becomes a root, as does each row of a list.
 */
export function excerptOf(sheet: Sheet, rows: Int32Array): Sheet {
  const { tree } = sheet;
  const whole = !sheet.list && rows.length === tree.size && rows.every((at, row) => at === row);
  if (whole) return sheet;
  const rowOf = new Int32Array(tree.size).fill(-1);
  const positions = new Int32Array(tree.positions.length).fill(-1);
  rows.forEach((at, row) => (rowOf[at] = positions[tree.ids[at]] = row));
  const parent = rows.map((at) => (sheet.list || tree.parent[at] < 0 ? -1 : rowOf[tree.parent[at]]));
  return {
    title: sheet.title,
    caption: sheet.caption,
    showsCodes: sheet.showsCodes,
    tree: {
      ...hierarchyOf(parent),
      ids: rows.map((at) => tree.ids[at]),
      positions,
      codes: Array.from(rows, (at) => tree.codes[at]),
      labels: Array.from(rows, (at) => tree.labels[at]),
    },
    columns: sheet.columns.map((column) => ({
      ...column,
      value: (row) => column.value(rows[row]),
      look: (row, mark) => column.look?.(rows[row], mark),
    })),
  };
}

const SAMPLED_ROWS = 200;

/** A plain table as a sheet with no groups. Kinds and widths are told from the first rows. */
export function asSheet(table: Sheet | Records): Sheet {
  if ("tree" in table) return table;
  const { title, header, rowCount } = table;
  const columns = header.map((name, column): SheetColumn => {
    const sample = Array.from({ length: Math.min(rowCount, SAMPLED_ROWS) }, (_, row) => table.value(row, column));
    const longest = Math.max(name.length, ...sample.map((value) => (typeof value === "string" ? value.length : 12)));
    return {
      key: `column ${column}`,
      header: name,
      kind: sample.some((value) => typeof value === "number") ? "number" : "text",
      width: Math.min(420, 24 + 7 * longest),
      value: (row) => table.value(row, column),
    };
  });
  const ids = sequence(rowCount);
  const blanks = Array.from(ids, () => "");
  const tree = { ...hierarchyOf(ids.map(() => -1)), ids, positions: ids, codes: blanks, labels: blanks };
  return { title, tree, columns, showsCodes: false };
}

/** A sparkline is a picture, and has no value to write. */
export function writtenColumns(sheet: Sheet): SheetColumn[] {
  return sheet.columns.filter((column) => column.kind !== "sparkline");
}
