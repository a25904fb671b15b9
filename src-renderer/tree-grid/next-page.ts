import type { Page } from "../../src-main/contract/grid";
import { keepUnchanged } from "../shell/keep-unchanged";
import { type GridState, startColumn } from "./state";

/** A column keeps its key. The cursor goes to the start column on the first page, and when that is another column. */
function columnOn(page: Page, state: GridState, column: number): number {
  const start = startColumn({ ...state, page });
  const key = state.page && start === startColumn(state) ? state.page.columns[column]?.key : start;
  const found = page.columns.findIndex((spec) => spec.key === key);
  return found >= 0 ? found : Math.min(column, page.columns.length - 1);
}

/** The cursor stays with its node, or the nearest group above it that shows. If the node has gone, it keeps its row. */
function rowsOn(page: Page, state: GridState, followed: number | null): { node: number | null; rows: number[] } {
  const { cursor, anchor, node } = state;
  const movedMeanwhile = node !== followed && node !== null;
  if (movedMeanwhile) return { node, rows: [cursor.row, anchor.row] };
  const found = node === null ? null : page.followed;
  const lastRow = Math.max(0, page.rowCount - 1);
  const row = found?.row ?? Math.min(cursor.row, lastRow);
  const id = found?.id ?? page.rows[row - page.top]?.id ?? null;
  const keepsBlock = id === node || node === null;
  return { node: id, rows: [row, keepsBlock ? Math.max(0, Math.min(lastRow, anchor.row + row - cursor.row)) : row] };
}

/** What changes in a grid when a page comes. `followed` is the node that was selected when the page was asked for. */
export function withNextPage(state: GridState, page: Page, followed: number | null): Partial<GridState> {
  const { node, rows } = rowsOn(page, state, followed);
  const [cursor, anchor] = [state.cursor, state.anchor].map(({ column }, i) => ({
    row: rows[i],
    column: columnOn(page, state, column),
  }));
  return { page: keepUnchanged(page, state.page), refusal: null, node, cursor, anchor };
}
