import {
  type ColDef,
  ColumnApiModule,
  type GridOptions,
  InfiniteRowModelModule,
  RowApiModule,
  RowDragModule,
  ScrollApiModule,
  themeQuartz,
} from "ag-grid-community";
import type { ColumnSpec } from "../../src-main/contract/cells";
import { ColumnHeader } from "./ColumnHeader";
import type { Grid } from "./grid";
import { GridCell } from "./GridCell";

export const GRID_MODULES = [InfiniteRowModelModule, ColumnApiModule, RowApiModule, RowDragModule, ScrollApiModule];

/** The variables are set in tree-grid.css, and a view may set them again. */
const theme = themeQuartz.withParams({
  accentColor: "var(--accent)",
  backgroundColor: "var(--grid-background, var(--surface))",
  foregroundColor: "var(--grid-text, var(--text))",
  borderColor: "var(--grid-rule, var(--rule))",
  headerBackgroundColor: "var(--grid-header-background)",
  headerTextColor: "var(--grid-header-text)",
  rowHoverColor: "transparent",
  fontFamily: "inherit",
  fontSize: "var(--grid-font-size, 13px)",
  dataFontSize: "var(--grid-font-size, 13px)",
  headerFontWeight: 500,
  cellHorizontalPadding: 0,
  headerColumnResizeHandleColor: "var(--grid-rule)",
  browserColorScheme: "inherit",
  wrapperBorder: false,
  wrapperBorderRadius: 0,
});

/** AG Grid does the layout, scrolling, pinning, resizing and dragging. The cursor, keys and editor are ours. */
export function gridOptions(grid: Grid): GridOptions {
  const noteViewport = (): void => grid.scroller.noteViewport();
  const noteClipping = (): void => grid.scroller.noteClipping();
  return {
    theme,
    rowModelType: "infinite",
    datasource: {
      getRows: (request) => {
        const rows = Array.from({ length: request.endRow - request.startRow }, () => ({}));
        request.successCallback(rows, grid.state.page?.rowCount ?? 0);
      },
    },
    maxBlocksInCache: 10,
    rowBuffer: 4,
    animateRows: false,
    ensureDomOrder: false,
    suppressCellFocus: true,
    suppressHeaderFocus: true,
    suppressMovableColumns: true,
    suppressRowHoverHighlight: true,
    suppressNoRowsOverlay: true,
    defaultColDef: {
      sortable: false,
      minWidth: 48,
      cellRenderer: GridCell,
      headerComponent: ColumnHeader,
      suppressKeyboardEvent: () => true,
    },
    onViewportChanged: noteViewport,
    onVirtualColumnsChanged: noteViewport,
    onBodyScroll: noteClipping,
    onGridSizeChanged: noteClipping,
    onModelUpdated: noteClipping,
    onGridPreDestroyed: () => grid.scroller.attach(null),
  };
}

export function columnDefinitions(grid: Grid, columns: readonly ColumnSpec[], draggable: boolean): ColDef[] {
  return columns.map((spec, index) => ({
    colId: spec.key,
    headerName: spec.header,
    width: spec.width,
    pinned: index === 0 || spec.pinned ? "left" : null,
    rowDrag: draggable && index === 0,
    cellRendererParams: { grid, spec, index },
    headerComponentParams: { grid, spec },
  }));
}
