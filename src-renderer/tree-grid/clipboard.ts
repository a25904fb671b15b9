import type { Block, GridQuery } from "../../src-main/contract/grid";
import { Refusal } from "../../src-main/contract/problem";
import { ask } from "../shell/ask";
import { gridSettled } from "./paging";
import { currentQuery, selectedBlock, useGrid } from "./state";

export function blockInHand(): { query: GridQuery; block: Block } {
  const state = useGrid.getState();
  if (state.others.size > 0) throw new Refusal("That needs one block of cells, and the selected rows stand apart.");
  return { query: currentQuery()!, block: selectedBlock(state) };
}

export async function copy(): Promise<void> {
  await navigator.clipboard.writeText(await ask("grid.copy", blockInHand()));
}

export async function cut(): Promise<void> {
  await copy();
  await ask("grid.clear", blockInHand());
}

/** What was pasted is left selected. */
export async function paste(text: string): Promise<void> {
  if (text === "") throw new Refusal("The clipboard holds no text.");
  const { bottom, right, top, left } = await ask("grid.paste", { ...blockInHand(), text });
  await gridSettled();
  const { cursor } = useGrid.getState();
  if (cursor.row === top && cursor.column === left) useGrid.setState({ anchor: { row: bottom, column: right } });
}

export async function pasteFromMenu(): Promise<void> {
  const text = await navigator.clipboard.readText().catch(() => {
    throw new Refusal("The browser did not let the menu read the clipboard. Paste with the keyboard instead.");
  });
  await paste(text);
}
