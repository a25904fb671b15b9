import type { Block, GridQuery } from "../../src-main/contract/grid";
import { Refusal } from "../../src-main/contract/problem";
import { importText } from "../importing/feature";
import { ask } from "../shell/ask";
import { useApp } from "../shell/state";
import { gridSettled } from "./paging";
import { markOfPaste } from "./paste-mark";
import { placeCursor } from "./selection";
import { currentQuery, selectedBlock, useGrid } from "./state";

export function blockInHand(): { query: GridQuery; block: Block } {
  const state = useGrid.getState();
  if (state.others.size > 0) throw new Refusal("That needs one block of cells, and the selected rows stand apart.");
  return { query: currentQuery()!, block: selectedBlock(state) };
}

/** What the grid last copied, whose decimal mark is known. The clipboard may change its line ends. */
let copied = "";
const withoutReturns = (text: string): string => text.replaceAll("\r", "");

export async function copy(): Promise<void> {
  copied = await ask("grid.copy", blockInHand());
  await navigator.clipboard.writeText(copied);
}

export async function cut(): Promise<void> {
  await copy();
  await ask("grid.clear", blockInHand());
}

/** What was pasted is left selected. With `belowRows` it is added after the last row. */
export async function paste(text: string, belowRows = useGrid.getState().belowRows): Promise<void> {
  if (text === "") throw new Refusal("The clipboard holds no text.");
  const end = useGrid.getState().page?.rowCount ?? 0;
  // With no rows to go by, only the import can tell what several columns hold.
  if (useApp.getState().summary?.nodes === 0 && end === 0 && text.trim().includes("\t")) return importText(text);
  const target = belowRows
    ? { query: currentQuery()!, block: { top: end, bottom: end, left: 0, right: 0 } }
    : blockInHand();
  if (withoutReturns(text) !== withoutReturns(copied))
    target.query = { ...target.query, decimalMark: await markOfPaste({ ...target, text }) };
  const { bottom, right, top, left } = await ask("grid.paste", { ...target, text });
  useGrid.setState({ belowRows: false });
  await gridSettled();
  if (belowRows) placeCursor({ row: top, column: left });
  const { cursor } = useGrid.getState();
  if (cursor.row === top && cursor.column === left) useGrid.setState({ anchor: { row: bottom, column: right } });
}

export async function pasteFromMenu(belowRows?: boolean): Promise<void> {
  const text = await navigator.clipboard.readText().catch(() => {
    throw new Refusal("The browser did not let the menu read the clipboard. Paste with the keyboard instead.");
  });
  await paste(text, belowRows);
}
