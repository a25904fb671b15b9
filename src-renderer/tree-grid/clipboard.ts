import type { ClipboardEvent } from "react";
import { doubtAmong } from "../../src-main/contract/doubtful-figure";
import type { Block, GridQuery } from "../../src-main/contract/grid";
import { Refusal } from "../../src-main/contract/problem";
import { importText } from "../importing/feature";
import { ask } from "../shell/ask";
import { runCommand } from "../shell/commands";
import { decimalMark } from "../shell/locale";
import { isTextField } from "../shell/shortcuts";
import { useApp } from "../shell/state";
import type { Grid } from "./grid";
import { useGridMemory } from "./memory";
import { markOfPaste } from "./paste-mark";
import { queryOf, selectedBlock } from "./state";

export function selectedCells({ state }: Grid): { query: GridQuery; block: Block } {
  if (state.others.size > 0) throw new Refusal("That needs one block of cells, and the selected rows stand apart.");
  return { query: queryOf(state)!, block: selectedBlock(state) };
}

/** The clipboard may change the line ends of what was copied. */
const withoutReturns = (text: string): string => text.replaceAll("\r", "");

export async function copy(grid: Grid): Promise<void> {
  const copied = await ask("grid.copy", selectedCells(grid));
  useGridMemory.setState({ copied });
  await navigator.clipboard.writeText(copied);
}

export async function cut(grid: Grid): Promise<void> {
  await copy(grid);
  await ask("grid.clear", selectedCells(grid));
}

/** What was pasted is left selected. With `belowRows` it is added after the last row. */
async function paste(grid: Grid, text: string, belowRows = grid.state.belowRows): Promise<void> {
  if (text === "") throw new Refusal("The clipboard holds no text.");
  const end = grid.state.page?.rowCount ?? 0;
  // With no rows to go by, only the import can tell what several columns hold.
  if (useApp.getState().summary?.nodes === 0 && end === 0 && text.trim().includes("\t")) return importText(text);
  const target = belowRows
    ? { query: queryOf(grid.state)!, block: { top: end, bottom: end, left: 0, right: 0 } }
    : selectedCells(grid);
  if (withoutReturns(text) !== withoutReturns(useGridMemory.getState().copied))
    target.query = { ...target.query, decimalMark: await markOfPaste({ ...target, text }) };
  const { bottom, right, top, left } = await ask("grid.paste", { ...target, text });
  grid.store.setState({ belowRows: false });
  await grid.pager.settled();
  if (belowRows) grid.selection.placeCursor({ row: top, column: left });
  const { cursor } = grid.state;
  if (cursor.row === top && cursor.column === left) grid.store.setState({ anchor: { row: bottom, column: right } });
}

export async function pasteFromMenu(grid: Grid, belowRows?: boolean): Promise<void> {
  const text = await navigator.clipboard.readText().catch(() => {
    throw new Refusal("The browser did not let the menu read the clipboard. Paste with the keyboard instead.");
  });
  await paste(grid, text, belowRows);
}

/** Whether a paste would replace all the text in the editor of a number, with a figure such as 1,234 that reads two ways. */
function replacesWithDoubtfulFigure({ state }: Grid, input: HTMLInputElement, text: string): boolean {
  const editsNumber = state.editing !== null && state.page?.columns[state.cursor.column].kind === "number";
  const allSelected = input.selectionEnd! - input.selectionStart! === input.value.length;
  return editsNumber && allSelected && doubtAmong([text], decimalMark) !== null;
}

/** Takes the browser's clipboard events, which is also how Edit › Copy in a native menu arrives. */
export function handleClipboard(grid: Grid, event: ClipboardEvent): void {
  const text = event.clipboardData.getData("text/plain");
  if (isTextField(event.target) && !grid.editor.isEntering) {
    if (event.type !== "paste" || !replacesWithDoubtfulFigure(grid, event.target as HTMLInputElement, text)) return;
    // It is pasted into the cell instead, where the user is asked how to read it.
    grid.editor.close();
    grid.selection.placeCursor({});
  }
  event.preventDefault();
  if (event.type === "paste") grid.enqueue(() => paste(grid, text));
  else runCommand(`edit.${event.type}`);
}
