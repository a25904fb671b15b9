import { allCommands, isEnabled, runCommand } from "../shell/commands";
import { hasMod, type Keystroke, matchesShortcut } from "../shell/shortcuts";
import type { Grid } from "./grid";
import { type Editing, type Place, selectedRow } from "./state";

/** For the shortcut sheet: the keys that are not commands. */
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

const hasModifier = (stroke: Keystroke): boolean => stroke.shiftKey || stroke.altKey || hasMod(stroke);

const ARROW_STEPS: Record<string, Partial<Place> | undefined> = {
  ArrowUp: { row: -1 },
  ArrowDown: { row: 1 },
  ArrowLeft: { column: -1 },
  ArrowRight: { column: 1 },
};

function destination({ state, scroller }: Grid, stroke: Keystroke): Partial<Place> | undefined {
  const { row, column } = state.cursor;
  const step = hasMod(stroke) ? Infinity : 1;
  const places: Record<string, () => Partial<Place>> = {
    ArrowUp: () => ({ row: row - step }),
    ArrowDown: () => ({ row: row + step }),
    ArrowLeft: () => ({ column: column - step }),
    ArrowRight: () => ({ column: column + step }),
    PageUp: () => ({ row: row - scroller.pageStep() }),
    PageDown: () => ({ row: row + scroller.pageStep() }),
    Home: () => (hasMod(stroke) ? { row: 0, column: 0 } : { column: 0 }),
    End: () => (hasMod(stroke) ? { row: Infinity, column: Infinity } : { column: Infinity }),
  };
  return stroke.altKey ? undefined : places[stroke.key]?.();
}

function foldingAction({ state, folding, selection }: Grid, stroke: Keystroke): Action {
  const row = selectedRow(state);
  if (!row || hasModifier(stroke)) return null;
  if (stroke.key === " ") return () => row.state !== "leaf" && folding.setOpen([row.id], row.state === "closed");
  if (state.cursor.column > 0) return null;
  if (stroke.key === "ArrowRight" && row.state === "closed") return () => folding.setOpen([row.id], true);
  if (stroke.key === "ArrowLeft" && row.state === "open") return () => folding.setOpen([row.id], false);
  if (stroke.key === "ArrowLeft" && row.parentRow >= 0) return () => selection.goTo({ row: row.parentRow });
  return null;
}

function gridAction(grid: Grid, stroke: Keystroke): Action {
  const { selection, editor } = grid;
  const command = allCommands().find(
    (candidate) => candidate.shortcut && matchesShortcut(candidate.shortcut, stroke) && isEnabled(candidate),
  );
  if (command) return () => runCommand(command.id);
  if (matchesShortcut("Mod+Y", stroke)) return () => runCommand("edit.redo");
  const folding = foldingAction(grid, stroke);
  if (folding) return folding;
  const place = destination(grid, stroke);
  if (place) return () => selection.goTo(place, stroke.shiftKey);
  if (stroke.key === "Enter") return () => editor.start("select");
  if (stroke.key === "F2") return () => editor.start("append");
  if (stroke.key === "Escape") return () => selection.placeCursor({});
  if (stroke.key === "Backspace") return () => editor.start({ typed: "" });
  return isCharacter(stroke) ? () => editor.start({ typed: stroke.key }) : null;
}

/** `reachesInput` says that the key goes on to the editor's own input, which then takes the typing. */
function editorAction({ editor, selection }: Grid, editing: Editing, stroke: Keystroke, reachesInput: boolean): Action {
  const enterAndStep = (step: Partial<Place>) => async () => (await editor.finish()) && selection.step(step);
  const direction = stroke.shiftKey ? -1 : 1;
  if (stroke.key === "Escape") return () => editor.close();
  if (stroke.key === "Enter" && !stroke.altKey)
    return hasMod(stroke) ? () => editor.finish(true) : enterAndStep({ row: direction });
  if (stroke.key === "Tab") return enterAndStep({ column: direction });
  const arrow = ARROW_STEPS[stroke.key];
  if (arrow && editing.typedOver && !hasModifier(stroke)) return enterAndStep(arrow);
  if (reachesInput) return null;
  const kept = editing.selected ? "" : editing.text;
  if (stroke.key === "Backspace") return () => editor.setText(kept.slice(0, -1));
  if (isCharacter(stroke)) return () => editor.setText(kept + stroke.key);
  const command = allCommands().find(
    ({ shortcut, shortcutIn }) => shortcut && !shortcutIn && matchesShortcut(shortcut, stroke),
  );
  return command ? () => runCommand(command.id) : null;
}

function actionFor(grid: Grid, stroke: Keystroke, reachesInput: boolean): Action {
  const { editing } = grid.state;
  return editing ? editorAction(grid, editing, stroke, reachesInput) : gridAction(grid, stroke);
}

export function handleGridKey(grid: Grid, event: KeyboardEvent): void {
  if (event.isComposing || ["Shift", "Control", "Alt", "Meta"].includes(event.key)) return;
  // Pasting needs the browser's own event, which carries the clipboard.
  if (matchesShortcut("Mod+V", event)) return;
  if (grid.keys.isHeld) {
    event.preventDefault();
    // A key that is held down would run on long after it is let go.
    if (!event.repeat) grid.enqueue(() => actionFor(grid, event, false)?.());
    return;
  }
  const action = actionFor(grid, event, event.target instanceof HTMLInputElement);
  if (!action) return;
  event.preventDefault();
  grid.enqueue(action);
}
