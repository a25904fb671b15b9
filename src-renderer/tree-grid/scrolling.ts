import type { GridApi } from "ag-grid-community";
import { useGrid } from "./state";

let grid: GridApi | null = null;

export function attachGrid(api: GridApi | null): void {
  grid = api;
}

/** Tells the store which cells are drawn, which is what gets fetched. */
export function noteViewport(): void {
  const { page, viewport } = useGrid.getState();
  if (!grid || grid.isDestroyed() || !page) return;
  const drawn = new Set(
    grid.getAllDisplayedVirtualColumns().flatMap((column) => (column.isPinned() ? [] : column.getColId())),
  );
  const next = {
    top: Math.max(0, grid.getFirstDisplayedRowIndex()),
    bottom: Math.max(0, grid.getLastDisplayedRowIndex()),
    left: Math.max(
      0,
      page.columns.findIndex(({ key }) => drawn.has(key)),
    ),
    right: Math.max(
      0,
      page.columns.findLastIndex(({ key }) => drawn.has(key)),
    ),
  };
  if (JSON.stringify(next) !== JSON.stringify(viewport)) useGrid.setState({ viewport: next });
}

/** A cell's own padding may be out of view without hiding any of its figure. */
export const CELL_PADDING = 10;

/** Tells the store which columns are partly under the pinned ones or past the edge, where 161.42 would read as 1.42. */
export function noteClipping(): void {
  if (!grid || grid.isDestroyed()) return;
  const { left, right } = grid.getHorizontalPixelRange();
  const clipped = grid.getDisplayedCenterColumns().flatMap((column) => {
    const [from, to] = [column.getLeft() ?? 0, (column.getLeft() ?? 0) + column.getActualWidth()];
    const isCut = (edge: number): boolean => from + CELL_PADDING < edge && edge < to - CELL_PADDING;
    return isCut(left) || isCut(right) ? column.getColId() : [];
  });
  if (String(clipped) !== String(useGrid.getState().clipped)) useGrid.setState({ clipped });
}

export function syncRowCount(): void {
  const { page } = useGrid.getState();
  if (grid && page && grid.getDisplayedRowCount() !== page.rowCount) grid.setRowCount(page.rowCount, true);
}

function scrollToColumn(key: string): void {
  if (grid?.getColumn(key)) grid.ensureColumnVisible(key);
  noteViewport();
}

export function scrollToCursor(): void {
  const { page, cursor } = useGrid.getState();
  if (!grid || !page || cursor.row >= page.rowCount) return;
  syncRowCount();
  grid.ensureIndexVisible(cursor.row);
  scrollToColumn(page.columns[cursor.column].key);
}

export function rowsOnScreen(): number {
  if (!grid) return 1;
  const { top, bottom } = grid.getVerticalPixelRange();
  return Math.max(1, Math.floor((bottom - top) / (grid.getGridOption("rowHeight") ?? 1)) - 1);
}
