import { Refusal } from "../../src-main/contract/problem";
import { ask } from "../shell/ask";
import { notify } from "../shell/Notices";
import { dropQueuedKeys } from "./key-queue";
import { gridSettled } from "./paging";
import { scrollToCursor } from "./scrolling";
import { selectedNodes } from "./selection";
import { currentQuery, focusGrid, selectedRow, useGrid } from "./state";

let entering: Promise<boolean> | null = null;

/** Opens the editor on the cursor's cell: with its text selected, with the caret at its end, or with `typed` in its place. */
export function startEditing(how: "select" | "append" | { typed: string } = "select"): void {
  const state = useGrid.getState();
  const row = selectedRow(state);
  const column = state.page?.columns[state.cursor.column];
  if (!row || !column) return;
  const draft = row.cells[column.key]?.draft;
  if (draft === undefined) return notify(`${column.header} cannot be edited in this row.`);
  const typedOver = typeof how === "object";
  scrollToCursor();
  useGrid.setState({
    editing: {
      node: row.id,
      column: column.key,
      draft,
      text: typedOver ? how.typed : draft,
      typedOver,
      selected: how === "select",
      refusal: null,
    },
  });
}

export function setEditorText(text: string): void {
  useGrid.setState(({ editing }) => ({ editing: editing && { ...editing, text, selected: false, refusal: null } }));
}

export function cancelEditing(): void {
  if (document.activeElement?.matches(".cell-editor")) focusGrid();
  useGrid.setState({ editing: null });
}

async function enter(intoSelection: boolean): Promise<boolean> {
  const { editing } = useGrid.getState();
  const query = currentQuery();
  if (!editing) return true;
  try {
    if (query && (intoSelection || editing.text !== editing.draft)) {
      const nodes = intoSelection ? await selectedNodes() : [editing.node];
      await ask("grid.edit", { query, nodes, column: editing.column, text: editing.text });
      await gridSettled();
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    dropQueuedKeys();
    const refusal = intoSelection ? error.message : error.problems.map(({ message }) => message).join("\n");
    useGrid.setState({ editing: { ...editing, refusal } });
    scrollToCursor();
    return false;
  }
  cancelEditing();
  return true;
}

/** Enters what is in the editor, if it is open. A refused entry stays there with its reason, and the result is false. */
export function finishEditing(intoSelection = false): Promise<boolean> {
  if (!useGrid.getState().editing) return Promise.resolve(true);
  entering ??= enter(intoSelection).finally(() => (entering = null));
  return entering;
}

/** Whether the editor is open only until its entry has been taken. */
export const isEntering = (): boolean => entering !== null;
