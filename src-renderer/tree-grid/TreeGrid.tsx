import "./tree-grid.css";
import type { GridReadyEvent } from "ag-grid-community";
import { AgGridReact } from "ag-grid-react";
import { ContextMenu } from "radix-ui";
import { type JSX, useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import { useStore } from "zustand";
import type { View } from "../../src-main/contract/views";
import { CommandItems, returnToGrid } from "../shell/CommandMenu";
import { isEnabled } from "../shell/commands";
import { activateGrid, mountGrid } from "./active-grid";
import { handleClipboard } from "./clipboard";
import { dragOptions, type DropRows } from "./dragging";
import { Grid } from "./grid";
import { columnDefinitions, GRID_MODULES, gridOptions } from "./grid-options";
import { handleGridKey } from "./keys";
import { mouseHandlers } from "./mouse";
import { describeGrid } from "./roles";
import { type GridState, type GridTree, selectedRow, startColumn } from "./state";
import { useColumnWidths } from "./use-column-widths";
import { useFigureWidths } from "./use-figure-widths";

interface Props {
  view: View;
  /** The grid's accessible name. */
  label: string;
  /** Read once, as is `firstColumn`. Give the grid a `key` where the tree can change. */
  tree?: GridTree;
  /** The key of the column that the cursor starts in, or `"last"`. */
  firstColumn?: string;
  rowHeight?: number;
  /** Makes the rows draggable. It must be the same function from one render to the next. */
  onDropRows?: DropRows;
  /** For a view that keeps its own widths. */
  onResizeColumn?: (key: string, width: number) => void;
}

function whyEmpty({ refusal, page, folding: { search } }: GridState): string | null {
  if (refusal !== null || page?.rowCount !== 0) return refusal;
  return search ? `No code or label holds “${search}”.` : "There are no rows to show.";
}

function isCursorDrawn(state: GridState): boolean {
  const { cursor, viewport } = state;
  return selectedRow(state) !== undefined && cursor.row >= viewport.top && cursor.row <= viewport.bottom;
}

export function TreeGrid({
  view,
  label,
  tree = "classification",
  firstColumn,
  rowHeight = 26,
  onDropRows,
  onResizeColumn,
}: Props): JSX.Element {
  const [grid] = useState(() => new Grid(tree, firstColumn));
  const { store, scroller } = grid;
  const viewText = JSON.stringify(view);
  useLayoutEffect(() => store.setState({ view: JSON.parse(viewText) as View }), [store, viewText]);
  useLayoutEffect(() => mountGrid(grid), [grid]);

  const frame = useRef<HTMLDivElement>(null);
  const [element, setElement] = useState<HTMLElement | null>(null);
  const columns = useStore(store, (state) => state.page?.columns);
  const rowCount = useStore(store, (state) => state.page?.rowCount);
  const belowRows = useStore(store, (state) => state.belowRows);
  const startKey = useStore(store, startColumn);
  const cursorIsDrawn = useStore(store, isCursorDrawn);
  const emptyMessage = useStore(store, whyEmpty);
  const figures = useFigureWidths(frame, store, { rowHeight, viewKeepsWidths: onResizeColumn !== undefined });
  const { columns: sized, resize } = useColumnWidths(frame, columns, figures, firstColumn === "last");
  const draggable = onDropRows !== undefined;
  const definitions = useMemo(() => sized && columnDefinitions(grid, sized, draggable), [grid, sized, draggable]);
  const options = useMemo(() => gridOptions(grid), [grid]);
  const dragging = useMemo(() => onDropRows && dragOptions(grid, onDropRows), [grid, onDropRows]);
  const mouse = useMemo(() => mouseHandlers(grid), [grid]);

  function attach({ api }: GridReadyEvent): void {
    if (api.isDestroyed()) return;
    const described = frame.current && describeGrid(frame.current, label);
    scroller.attach(api);
    grid.attach(described);
    setElement(described);
  }

  useLayoutEffect(() => scroller.syncRowCount(), [scroller, rowCount, element]);
  useEffect(() => scroller.noteViewport(), [scroller, columns]);
  useEffect(() => scroller.noteClipping(), [scroller, sized, element]);
  useEffect(() => scroller.toCursor(), [scroller, startKey, element]);
  useEffect(() => {
    if (element) grid.focusIfIdle();
  }, [grid, element]);
  useEffect(() => {
    if (cursorIsDrawn) element?.setAttribute("aria-activedescendant", grid.cursorId);
    else element?.removeAttribute("aria-activedescendant");
  }, [grid, element, cursorIsDrawn]);

  return (
    <ContextMenu.Root modal={false}>
      <ContextMenu.Trigger asChild>
        <div
          ref={frame}
          className="tree-grid"
          {...mouse}
          onFocus={() => activateGrid(grid)}
          onKeyDownCapture={(event) => handleGridKey(grid, event.nativeEvent)}
          onCopy={(event) => handleClipboard(grid, event)}
          onCut={(event) => handleClipboard(grid, event)}
          onPaste={(event) => handleClipboard(grid, event)}
        >
          {definitions && (
            <AgGridReact
              key={rowHeight}
              modules={GRID_MODULES}
              gridOptions={options}
              {...dragging}
              columnDefs={definitions}
              rowHeight={rowHeight}
              headerHeight={rowHeight + 4}
              onGridReady={attach}
              onColumnResized={({ finished, source, column }) => {
                scroller.noteClipping();
                if (finished && column && source === "uiColumnResized")
                  (onResizeColumn ?? resize)(column.getColId(), Math.round(column.getActualWidth()));
              }}
            />
          )}
          {emptyMessage !== null && <p className="empty-grid">{emptyMessage}</p>}
          {belowRows && (
            <output className="paste-hint">
              Paste a list to add its rows here, with the names in its first column.
            </output>
          )}
        </div>
      </ContextMenu.Trigger>
      <ContextMenu.Portal>
        <ContextMenu.Content className="menu" collisionPadding={8} onCloseAutoFocus={returnToGrid}>
          <CommandItems kind={ContextMenu} include={(command) => command.context === true && isEnabled(command)} />
        </ContextMenu.Content>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  );
}
