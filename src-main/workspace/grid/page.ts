import type { Cell, ColumnSpec } from "../../contract/cells";
import type { Block, Page, GridRow } from "../../contract/grid";
import { type DecimalMark, editableNumber, formatNumber } from "../../contract/number-format";
import { isLeaf } from "../../engine/hierarchy";
import { findPosition, nameOf } from "../../project/tree";
import type { Sheet, SheetColumn } from "../../sheets/sheet";
import type { VisibleRows } from "./visible-rows";

/** Several screens of rows. Printing asks for more a page at a time. */
const MOST_ROWS_IN_A_PAGE = 500;

/** A sheet as the user has it on screen. */
export interface ShownSheet {
  sheet: Sheet;
  visible: VisibleRows;
  mark: DecimalMark;
}

/** A cell's whole value as text, in the unit that it is shown in: a share of 0.125 is `12.5%`. */
export function draftOf(column: SheetColumn, at: number, mark: DecimalMark): string {
  const value = column.value(at);
  if (typeof value === "string") return value;
  const scale = column.format?.scale ?? 1;
  const digits = editableNumber(value * scale, mark);
  return digits !== "" && scale === 100 ? `${digits}%` : digits;
}

function cellOf(column: SheetColumn, at: number, mark: DecimalMark): Cell {
  const value = column.value(at);
  const look = column.look?.(at, mark);
  const text =
    look?.text ?? (typeof value === "string" ? value : formatNumber(value, column.format ?? { decimals: 2 }, mark));
  return { ...look, text, draft: column.editable?.(at) ? draftOf(column, at, mark) : undefined };
}

function specOf({ key, header, tip, kind, width, widest, format, pinned }: SheetColumn): ColumnSpec {
  return { key, header, tip, kind, width, widest, format, pinned };
}

export function pageOf({ sheet, visible, mark }: ShownSheet, block: Block, follow: number | null): Page {
  const { tree } = sheet;
  const columns = sheet.columns.filter(
    (column, i) => i === 0 || column.pinned || (i >= block.left && i <= block.right),
  );
  const rowCount = visible.positions.length;
  const length = Math.min(Math.max(0, block.bottom - block.top + 1), MOST_ROWS_IN_A_PAGE);
  // When rows have gone, the grid is about to scroll up to the last ones.
  const top = Math.max(0, Math.min(block.top, rowCount - length));
  const outermost = visible.branch < 0 ? 0 : tree.depth[visible.branch];
  const rows = Array.from(visible.positions.subarray(top, top + length), (at): GridRow => ({
    id: tree.ids[at],
    code: tree.codes[at],
    depth: sheet.list ? 0 : tree.depth[at] - outermost,
    state: sheet.list || isLeaf(tree, at) ? "leaf" : visible.open[at] ? "open" : "closed",
    parentRow: sheet.list || tree.parent[at] < 0 ? -1 : visible.rows[tree.parent[at]],
    match: visible.matches?.[at] === 1,
    cells: Object.fromEntries(columns.map((column) => [column.key, cellOf(column, at, mark)])),
  }));
  let followed = follow === null ? -1 : findPosition(tree, follow);
  while (followed >= 0 && visible.rows[followed] < 0) followed = sheet.list ? -1 : tree.parent[followed];
  return {
    rowCount,
    columns: sheet.columns.map(specOf),
    showsCodes: sheet.showsCodes,
    addsRows: sheet.withRows !== undefined,
    levels: sheet.list ? 0 : tree.levels,
    matches: visible.matchCount,
    branch:
      visible.branch < 0
        ? null
        : sheet.showsCodes
          ? nameOf(tree, visible.branch)
          : tree.labels[visible.branch] || tree.codes[visible.branch],
    top,
    rows,
    followed: followed < 0 ? null : { id: tree.ids[followed], row: visible.rows[followed] },
  };
}
