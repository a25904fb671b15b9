import type { GridApi } from "ag-grid-community";
import type { GridStore } from "./state";

/** A cell's own padding may be out of view without hiding any of its figure. */
export const CELL_PADDING = 10;

/** Scrolls AG Grid, and tells a grid's store what is in view. It does nothing while AG Grid is not attached. */
export class Scroller {
  readonly #store: GridStore;
  #api: GridApi | null = null;

  constructor(store: GridStore) {
    this.#store = store;
  }

  attach(api: GridApi | null): void {
    this.#api = api;
  }

  /** Notes which cells are drawn, which is what gets fetched. */
  noteViewport(): void {
    const { page, viewport } = this.#store.getState();
    const api = this.#api;
    if (!api || !page) return;
    const drawn = new Set(
      api.getAllDisplayedVirtualColumns().flatMap((column) => (column.isPinned() ? [] : column.getColId())),
    );
    const isDrawn = page.columns.map(({ key }) => drawn.has(key));
    const next = {
      top: Math.max(0, api.getFirstDisplayedRowIndex()),
      bottom: Math.max(0, api.getLastDisplayedRowIndex()),
      left: Math.max(0, isDrawn.indexOf(true)),
      right: Math.max(0, isDrawn.lastIndexOf(true)),
    };
    if (JSON.stringify(next) !== JSON.stringify(viewport)) this.#store.setState({ viewport: next });
  }

  /** Notes which columns are partly under the pinned ones or past the edge, where 161.42 would read as 1.42. */
  noteClipping(): void {
    if (!this.#api) return;
    const { left, right } = this.#api.getHorizontalPixelRange();
    const clipped = this.#api.getDisplayedCenterColumns().flatMap((column) => {
      const from = column.getLeft() ?? 0;
      const to = from + column.getActualWidth();
      const isCut = (edge: number): boolean => from + CELL_PADDING < edge && edge < to - CELL_PADDING;
      return isCut(left) || isCut(right) ? column.getColId() : [];
    });
    if (String(clipped) !== String(this.#store.getState().clipped)) this.#store.setState({ clipped });
  }

  syncRowCount(): void {
    const { page } = this.#store.getState();
    if (page && this.#api?.getDisplayedRowCount() !== page.rowCount) this.#api?.setRowCount(page.rowCount, true);
  }

  toCursor(): void {
    const { page, cursor } = this.#store.getState();
    if (!this.#api || !page || cursor.row >= page.rowCount) return;
    this.syncRowCount();
    this.#api.ensureIndexVisible(cursor.row);
    const { key } = page.columns[cursor.column];
    if (this.#api.getColumn(key)) this.#api.ensureColumnVisible(key);
    this.noteViewport();
  }

  /** How far Page Up and Page Down go: a screen less one row. */
  pageStep(): number {
    if (!this.#api) return 1;
    const { top, bottom } = this.#api.getVerticalPixelRange();
    return Math.max(1, Math.floor((bottom - top) / (this.#api.getGridOption("rowHeight") ?? 1)) - 1);
  }
}
