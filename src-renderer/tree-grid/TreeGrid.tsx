import "./tree-grid.css";
import type { GridReadyEvent } from "ag-grid-community";
import { AgGridReact } from "ag-grid-react";
import { ContextMenu } from "radix-ui";
import { type ClipboardEvent, type JSX, useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import { doubtAmong } from "../../src-main/contract/doubtful-figure";
import type { View } from "../../src-main/contract/views";
import { CommandItems, returnToGrid } from "../shell/CommandMenu";
import { isEnabled, runCommand } from "../shell/commands";
import { decimalMark } from "../shell/locale";
import { isTextField } from "../shell/shortcuts";
import { paste } from "./clipboard";
import { dragOptions, type DropRows } from "./dragging";
import { cancelEditing, isEntering } from "./editing";
import { currentFolding } from "./folding";
import { columnDefinitions, GRID_MODULES, GRID_OPTIONS } from "./grid-options";
import { handleGridKey, inTurn } from "./keys";
import { mouseHandlers } from "./mouse";
import { keepPageFresh } from "./paging";
import { CURSOR_ID, describeGrid } from "./roles";
import { attachGrid, noteClipping, noteViewport, scrollToCursor, syncRowCount } from "./scrolling";
import { placeCursor } from "./selection";
import { FIRST_VIEWPORT, focusGrid, selectedRow, type GridTree, useGrid } from "./state";
import { useColumnWidths } from "./use-column-widths";

interface Props {
  view: View;
  /** The grid's accessible name. */
  label: string;
  tree?: GridTree;
  /** The key of the column that the cursor starts in, or `"last"`. */
  firstColumn?: string;
  rowHeight?: number;
  /** Makes the rows draggable. It must be the same function from one render to the next. */
  onDropRows?: DropRows;
  /** For a view that keeps its own widths. */
  onResizeColumn?: (key: string, width: number) => void;
}

/** Edit > Copy in a native menu arrives as the browser's clipboard event. */
/** A figure that reads both ways, and would take the place of all that is in the editor, is pasted as into the cell. */
function leavesEditor({ type, target }: ClipboardEvent, text: string): boolean {
  const { editing, page, cursor } = useGrid.getState();
  if (type !== "paste" || !editing || page?.columns[cursor.column].kind !== "number") return false;
  const { value, selectionStart, selectionEnd } = target as HTMLInputElement;
  if (selectionEnd! - selectionStart! < value.length || !doubtAmong([text], decimalMark)) return false;
  cancelEditing();
  placeCursor({});
  return true;
}

function handleClipboard(event: ClipboardEvent): void {
  const text = event.clipboardData.getData("text/plain");
  if (isTextField(event.target) && !isEntering() && !leavesEditor(event, text)) return;
  event.preventDefault();
  if (event.type === "paste") inTurn(() => paste(text));
  else runCommand(`edit.${event.type}`);
}

/** Shows a view for as long as the grid is mounted. */
function useShownView(view: View, tree: GridTree): void {
  const text = JSON.stringify(view);
  useLayoutEffect(() => useGrid.setState({ view: JSON.parse(text) as View, tree }), [text, tree]);
  useLayoutEffect(() => {
    const stop = keepPageFresh();
    return () => {
      stop();
      attachGrid(null);
      useGrid.setState({
        view: null,
        tree: "classification",
        page: null,
        refusal: null,
        editing: null,
        belowRows: false,
        clipped: [],
        viewport: FIRST_VIEWPORT,
      });
    };
  }, []);
}

function EmptyGrid(): JSX.Element | null {
  const message = useGrid((state) => {
    const { search } = currentFolding(state);
    return (
      state.refusal ??
      (state.page?.rowCount !== 0
        ? null
        : search
          ? `No code or label holds “${search}”.`
          : "There are no rows to show.")
    );
  });
  return message === null ? null : <p className="empty-grid">{message}</p>;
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
  useShownView(view, tree);
  const frame = useRef<HTMLDivElement>(null);
  const [element, setElement] = useState<HTMLElement | null>(null);
  const columns = useGrid((state) => state.page?.columns);
  const rowCount = useGrid((state) => state.page?.rowCount);
  const belowRows = useGrid((state) => state.belowRows);
  const hasCursor = useGrid(
    (state) =>
      selectedRow(state) !== undefined &&
      state.cursor.row >= state.viewport.top &&
      state.cursor.row <= state.viewport.bottom,
  );
  const widths = useColumnWidths(frame, columns, firstColumn === "last");
  const { columns: sized } = widths;
  const definitions = useMemo(() => sized && columnDefinitions(sized, onDropRows !== undefined), [sized, onDropRows]);
  const dragging = useMemo(() => onDropRows && dragOptions(onDropRows), [onDropRows]);
  const startKey = firstColumn === "last" ? columns?.at(-1)?.key : firstColumn;

  function start({ api }: GridReadyEvent): void {
    attachGrid(api);
    setElement(frame.current && describeGrid(frame.current, label));
  }

  useLayoutEffect(syncRowCount, [rowCount, element]);
  useEffect(noteViewport, [columns]);
  useEffect(noteClipping, [sized, element]);
  useEffect(() => {
    if (!element?.isConnected) return;
    const { page, cursor } = useGrid.getState();
    const column = Math.max(0, page?.columns.findIndex(({ key }) => key === startKey) ?? 0);
    useGrid.setState({ cursor: { ...cursor, column }, anchor: { ...cursor, column } });
    scrollToCursor();
  }, [element, startKey]);
  useEffect(() => {
    if (element) focusGrid(true);
  }, [element]);
  useEffect(
    () =>
      hasCursor
        ? element?.setAttribute("aria-activedescendant", CURSOR_ID)
        : element?.removeAttribute("aria-activedescendant"),
    [element, hasCursor],
  );

  return (
    <ContextMenu.Root modal={false}>
      <ContextMenu.Trigger asChild>
        <div
          ref={frame}
          className="tree-grid"
          {...mouseHandlers}
          onKeyDownCapture={(event) => handleGridKey(event.nativeEvent)}
          onCopy={handleClipboard}
          onCut={handleClipboard}
          onPaste={handleClipboard}
        >
          {definitions && (
            <AgGridReact
              key={rowHeight}
              modules={GRID_MODULES}
              gridOptions={GRID_OPTIONS}
              {...dragging}
              columnDefs={definitions}
              rowHeight={rowHeight}
              headerHeight={rowHeight + 4}
              onGridReady={start}
              onGridPreDestroyed={() => attachGrid(null)}
              onColumnResized={({ finished, source, column }) => {
                noteClipping();
                if (finished && column && source === "uiColumnResized")
                  (onResizeColumn ?? widths.resize)(column.getColId(), Math.round(column.getActualWidth()));
              }}
            />
          )}
          <EmptyGrid />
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
