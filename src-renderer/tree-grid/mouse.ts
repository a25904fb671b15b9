import type { DOMAttributes, MouseEvent } from "react";
import { hasMod } from "../shell/shortcuts";
import type { Grid } from "./grid";
import { hasSeveralRowsSelected, isRowSelected, type Place, rowAt } from "./state";

function placeUnder(event: MouseEvent): Place | null {
  const target = event.target as HTMLElement;
  const cell = target.closest(".cell-editor, .ag-drag-handle") ? null : target.closest<HTMLElement>(".cell");
  return cell && { row: Number(cell.dataset.row), column: Number(cell.dataset.column) };
}

const isOnToggle = (event: MouseEvent): boolean =>
  (event.target as HTMLElement).closest(".tree-toggle[data-state]") !== null;

const isLeftButton = (event: MouseEvent): boolean => event.button === 0;

/** A click in the empty space under the last row makes that the place for a paste. */
function pressBelowRows(grid: Grid, event: MouseEvent): void {
  const { page } = grid.state;
  const last = page?.addsRows && event.currentTarget.querySelector(`.cell[data-row="${page.rowCount - 1}"]`);
  const onScrollBar = (event.target as HTMLElement).closest(".ag-body-horizontal-scroll, .ag-body-vertical-scroll");
  if (!last || onScrollBar || event.clientY <= last.getBoundingClientRect().bottom) return;
  event.preventDefault();
  grid.enqueue(async () => {
    if (!(await grid.editor.finish())) return;
    grid.focus();
    grid.selection.placeCursor({ row: page.rowCount - 1, column: 0 });
    grid.store.setState({ belowRows: true });
  });
}

function pressCell(grid: Grid, event: MouseEvent, place: Place): void {
  event.preventDefault();
  grid.store.setState({ belowRows: false });
  const [left, onToggle] = [isLeftButton(event), isOnToggle(event)];
  if (!grid.state.editing) grid.focus();
  grid.enqueue(async () => {
    if (!(await grid.editor.finish())) return;
    grid.focus();
    const row = rowAt(grid.state, place.row);
    // A right click among several selected rows acts on them all.
    const keepsSelection = !left && hasSeveralRowsSelected(grid.state) && isRowSelected(grid.state, place.row);
    if (left && onToggle && row) grid.folding.setOpen([row.id], row.state === "closed");
    else if (left && hasMod(event)) await grid.selection.toggleRow(place);
    else if (!keepsSelection) grid.selection.placeCursor(place, event.shiftKey);
  });
}

function extendSelection(grid: Grid, event: MouseEvent): void {
  const place = placeUnder(event);
  const { cursor, editing } = grid.state;
  if (place && !editing && (place.row !== cursor.row || place.column !== cursor.column))
    grid.enqueue(() => grid.selection.placeCursor(place, true));
}

function doubleClick(grid: Grid, event: MouseEvent): void {
  const place = placeUnder(event);
  if (!place || isOnToggle(event)) return;
  grid.enqueue(() => {
    const { state } = grid;
    const row = rowAt(state, place.row);
    if (!row || state.editing) return;
    if (row.cells[state.page!.columns[place.column].key]?.draft !== undefined) grid.editor.start();
    else if (place.column === 0 && row.state !== "leaf") grid.folding.setOpen([row.id], row.state === "closed");
  });
}

export function mouseHandlers(grid: Grid): DOMAttributes<HTMLElement> {
  let dragSelecting = false;
  return {
    onMouseDown: (event) => {
      const place = placeUnder(event);
      dragSelecting = place !== null && isLeftButton(event) && !isOnToggle(event) && !hasMod(event);
      if (place) pressCell(grid, event, place);
      else pressBelowRows(grid, event);
    },
    onMouseMove: (event) => {
      // The button may have been let go outside the grid.
      dragSelecting &&= event.buttons === 1;
      if (dragSelecting) extendSelection(grid, event);
    },
    onMouseUp: () => (dragSelecting = false),
    onDoubleClick: (event) => doubleClick(grid, event),
  };
}
