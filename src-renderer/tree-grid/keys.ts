import { attempt } from "../shell/ask";
import { allCommands, isEnabled, runCommand } from "../shell/commands";
import { hasMod, type Keystroke, matchesShortcut } from "../shell/shortcuts";
import { cancelEditing, finishEditing, setEditorText, startEditing } from "./editing";
import { setOpen } from "./folding";
import { holdKeys, keysAreHeld, queueKey } from "./key-queue";
import { gridSettled } from "./paging";
import { rowsOnScreen } from "./scrolling";
import { goTo, placeCursor, stepRows } from "./selection";
import { type Editing, type Place, selectedRow, useGrid } from "./state";

/** For the shortcut sheet: the keys that are no commands. */
export const GRID_KEYS = [
  { title: "Edit the cell, or enter and move down", shortcut: "Enter" },
  { title: "Edit from the end of the text", shortcut: "F2" },
  { title: "Enter into all selected rows", shortcut: "Mod+Enter" },
  { title: "Cancel the edit", shortcut: "Escape" },
  { title: "Close a group (tree column)", shortcut: "ArrowLeft" },
  { title: "Open a group (tree column)", shortcut: "ArrowRight" },
  { title: "Open or close a group", shortcut: " " },
  { title: "Extend the selection", shortcut: "Shift+Arrow" },
  { title: "Go to the edge", shortcut: "Mod+Arrow" },
  { title: "Pick rows one by one", shortcut: "Mod+Click" },
  { title: "Leave the grid", shortcut: "Tab" },
];

/** What a key does. Null leaves it to the browser. */
type Action = (() => unknown) | null;

/** AltGr reports as Ctrl and Alt together. */
const isCharacter = ({ key, ctrlKey, metaKey, altKey }: Keystroke): boolean =>
  /^.$/u.test(key) && !metaKey && ctrlKey === altKey;

function destination(stroke: Keystroke): Partial<Place> | undefined {
  const { row, column } = useGrid.getState().cursor;
  const step = hasMod(stroke) ? Infinity : 1;
  const places: Record<string, () => Partial<Place>> = {
    ArrowUp: () => ({ row: row - step }),
    ArrowDown: () => ({ row: row + step }),
    ArrowLeft: () => ({ column: column - step }),
    ArrowRight: () => ({ column: column + step }),
    PageUp: () => ({ row: row - rowsOnScreen() }),
    PageDown: () => ({ row: row + rowsOnScreen() }),
    Home: () => (hasMod(stroke) ? { row: 0, column: 0 } : { column: 0 }),
    End: () => (hasMod(stroke) ? { row: Infinity, column: Infinity } : { column: Infinity }),
  };
  return stroke.altKey ? undefined : places[stroke.key]?.();
}

function foldingAction(stroke: Keystroke): Action {
  const state = useGrid.getState();
  const row = selectedRow(state);
  if (!row || stroke.shiftKey || stroke.altKey || hasMod(stroke)) return null;
  if (stroke.key === " ") return () => row.state !== "leaf" && setOpen([row.id], row.state === "closed");
  if (state.cursor.column > 0) return null;
  if (stroke.key === "ArrowRight" && row.state === "closed") return () => setOpen([row.id], true);
  if (stroke.key === "ArrowLeft" && row.state === "open") return () => setOpen([row.id], false);
  if (stroke.key === "ArrowLeft" && row.parentRow >= 0) return () => goTo({ row: row.parentRow });
  return null;
}

function gridAction(stroke: Keystroke): Action {
  // Pasting needs the browser's own event, which carries the clipboard.
  if (matchesShortcut("Mod+V", stroke)) return null;
  const command = allCommands().find(
    (candidate) => candidate.shortcut && matchesShortcut(candidate.shortcut, stroke) && isEnabled(candidate),
  );
  if (command) return () => runCommand(command.id);
  if (matchesShortcut("Mod+Y", stroke)) return () => runCommand("edit.redo");
  const folding = foldingAction(stroke);
  if (folding) return folding;
  const place = destination(stroke);
  if (place) return () => goTo(place, stroke.shiftKey);
  if (stroke.key === "Enter") return () => startEditing("select");
  if (stroke.key === "F2") return () => startEditing("append");
  if (stroke.key === "Escape") return () => placeCursor({});
  if (stroke.key === "Backspace") return () => startEditing({ typed: "" });
  return isCharacter(stroke) ? () => startEditing({ typed: stroke.key }) : null;
}

/** `native` says that the key goes to the editor's own input, which then takes the typing. */
function editorAction(editing: Editing, stroke: Keystroke, native: boolean): Action {
  const enterThen = (move: () => Promise<void>) => async () => (await finishEditing()) && move();
  const step = stroke.shiftKey ? -1 : 1;
  const sideways = (by: number): Promise<void> => goTo({ column: useGrid.getState().cursor.column + by });
  if (stroke.key === "Escape") return cancelEditing;
  if (stroke.key === "Enter" && !stroke.altKey)
    return hasMod(stroke) ? () => finishEditing(true) : enterThen(() => stepRows(step));
  if (stroke.key === "Tab") return enterThen(() => sideways(step));
  if (editing.typedOver && !stroke.shiftKey && !stroke.altKey && !hasMod(stroke)) {
    if (stroke.key === "ArrowUp" || stroke.key === "ArrowDown")
      return enterThen(() => stepRows(stroke.key === "ArrowUp" ? -1 : 1));
    if (stroke.key === "ArrowLeft" || stroke.key === "ArrowRight")
      return enterThen(() => sideways(stroke.key === "ArrowLeft" ? -1 : 1));
  }
  if (native) return null;
  const kept = editing.selected ? "" : editing.text;
  if (stroke.key === "Backspace") return () => setEditorText(kept.slice(0, -1));
  if (isCharacter(stroke)) return () => setEditorText(kept + stroke.key);
  const command = allCommands().find(
    ({ shortcut, shortcutIn }) => shortcut && !shortcutIn && matchesShortcut(shortcut, stroke),
  );
  return command ? () => runCommand(command.id) : null;
}

function actionFor(stroke: Keystroke, native: boolean): Action {
  const { editing } = useGrid.getState();
  return editing ? editorAction(editing, stroke, native) : gridAction(stroke);
}

/** Does something in its turn among the keys, and holds later keys until the grid shows the result. */
export function inTurn(action: () => unknown): void {
  if (keysAreHeld()) return queueKey(() => inTurn(action));
  attempt(
    holdKeys(async () => {
      await action();
      await gridSettled();
    }),
  );
}

export function handleGridKey(event: KeyboardEvent): void {
  if (event.isComposing || ["Shift", "Control", "Alt", "Meta"].includes(event.key)) return;
  if (keysAreHeld()) {
    if (matchesShortcut("Mod+V", event)) return;
    event.preventDefault();
    // A key that is held down would run on long after it is let go.
    if (!event.repeat) inTurn(() => actionFor(event, false)?.());
    return;
  }
  const action = actionFor(event, event.target instanceof HTMLInputElement);
  if (!action) return;
  event.preventDefault();
  inTurn(action);
}
