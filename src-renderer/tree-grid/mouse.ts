import type { MouseEvent } from "react";
import { hasMod } from "../shell/shortcuts";
import { finishEditing, startEditing } from "./editing";
import { setOpen } from "./folding";
import { inTurn } from "./keys";
import { placeCursor, toggleRow } from "./selection";
import { focusGrid, type Place, rowAt, selectedBlock, useGrid } from "./state";

let sweeping = false;

function placeUnder(event: MouseEvent): Place | null {
  const target = event.target as HTMLElement;
  const cell = target.closest(".cell-editor, .ag-drag-handle") ? null : target.closest<HTMLElement>(".cell");
  return cell && { row: Number(cell.dataset.row), column: Number(cell.dataset.column) };
}

const isToggle = (event: MouseEvent): boolean =>
  (event.target as HTMLElement).closest(".tree-toggle[data-state]") !== null;

function isSelected(row: number): boolean {
  const state = useGrid.getState();
  const { top, bottom } = selectedBlock(state);
  return (row >= top && row <= bottom) || state.others.has(rowAt(state, row)?.id ?? -1);
}

/** A click in the empty space under the last row makes that the place for a paste. */
function pressBelowRows(event: MouseEvent): void {
  const { page } = useGrid.getState();
  const last = page?.addsRows && event.currentTarget.querySelector(`.cell[data-row="${page.rowCount - 1}"]`);
  const onScrollBar = (event.target as HTMLElement).closest(".ag-body-horizontal-scroll, .ag-body-vertical-scroll");
  if (!last || onScrollBar || event.clientY <= last.getBoundingClientRect().bottom) return;
  event.preventDefault();
  inTurn(async () => {
    if (!(await finishEditing())) return;
    focusGrid();
    placeCursor({ row: page.rowCount - 1, column: 0 });
    useGrid.setState({ belowRows: true });
  });
}

function press(event: MouseEvent): void {
  const place = placeUnder(event);
  if (!place) return pressBelowRows(event);
  event.preventDefault();
  useGrid.setState({ belowRows: false });
  const toggle = isToggle(event) && event.button === 0;
  sweeping = event.button === 0 && !toggle && !hasMod(event);
  if (!useGrid.getState().editing) focusGrid();
  inTurn(async () => {
    if (!(await finishEditing())) return;
    focusGrid();
    const state = useGrid.getState();
    const row = rowAt(state, place.row);
    if (toggle && row) setOpen([row.id], row.state === "closed");
    else if (event.button === 0 && hasMod(event)) await toggleRow(place);
    // A right click acts on the whole selection when it falls in it.
    else if (
      event.button === 0 ||
      !isSelected(place.row) ||
      (state.anchor.row === state.cursor.row && state.others.size === 0)
    )
      placeCursor(place, event.shiftKey);
  });
}

function sweep(event: MouseEvent): void {
  if (event.buttons !== 1) sweeping = false;
  const place = sweeping ? placeUnder(event) : null;
  const { cursor, editing } = useGrid.getState();
  if (place && !editing && (place.row !== cursor.row || place.column !== cursor.column))
    inTurn(() => placeCursor(place, true));
}

function pressTwice(event: MouseEvent): void {
  const place = placeUnder(event);
  if (!place || isToggle(event)) return;
  inTurn(() => {
    const state = useGrid.getState();
    const row = rowAt(state, place.row);
    if (!row || state.editing) return;
    if (row.cells[state.page!.columns[place.column].key]?.draft !== undefined) startEditing("select");
    else if (place.column === 0 && row.state !== "leaf") setOpen([row.id], row.state === "closed");
  });
}

export const mouseHandlers = {
  onMouseDown: press,
  onMouseMove: sweep,
  onMouseUp: () => (sweeping = false),
  onDoubleClick: pressTwice,
};
