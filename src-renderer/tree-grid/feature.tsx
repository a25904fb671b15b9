import { ask } from "../shell/ask";
import { openDialog } from "../shell/dialogs";
import type { AppCommand, Feature } from "../shell/feature";
import { isMac } from "../shell/locale";
import { blockInHand, copy, cut, pasteFromMenu } from "./clipboard";
import { focusSearch, goToNextMatch } from "./find";
import { ALL_LEVELS, changeFolding, currentFolding, cycleSort, openToLevel } from "./folding";
import { ReplaceDialog } from "./ReplaceDialog";
import { placeCursor } from "./selection";
import { currentQuery, selectedColumn, selectedRow, useGrid } from "./state";

const grid = useGrid.getState;
const addsRows = (): boolean => grid().page?.addsRows === true;
const hasGrid = (): boolean => grid().page !== null;
const hasRows = (): boolean => (grid().page?.rowCount ?? 0) > 0;

function selectAll(): void {
  placeCursor({ row: 0, column: 0 });
  const { rowCount, columns } = grid().page!;
  useGrid.setState({ anchor: { row: rowCount - 1, column: columns.length - 1 } });
}

function showReplace(): Promise<unknown> {
  const { page, cursor } = grid();
  const columns = page!.columns.filter(({ kind }) => kind === "text");
  const column = columns.includes(page!.columns[cursor.column]) ? page!.columns[cursor.column] : columns[0];
  return openDialog((close) => (
    <ReplaceDialog query={currentQuery()!} columns={columns} column={column.key} close={close} />
  ));
}

/** Steps from the level in force, which may be deeper than the tree. */
function stepLevel(by: number): void {
  const { levels } = grid().page!;
  openToLevel(Math.max(1, Math.min(currentFolding(grid()).level, levels) + by));
}

const onCells = { menu: "Edit", group: "cells", shortcutIn: "grid", context: true, enabled: hasRows } as const;
const finding = { menu: "Edit", group: "find", enabled: hasGrid } as const;
const levels = { menu: "View", group: "levels", enabled: hasRows } as const;
const narrowing = { menu: "View", group: "narrowing", context: true } as const;

const commands: AppCommand[] = [
  { ...onCells, id: "edit.cut", title: "Cut", shortcut: "Mod+X", run: cut },
  { ...onCells, id: "edit.copy", title: "Copy", shortcut: "Mod+C", run: copy },
  {
    ...onCells,
    id: "edit.paste",
    title: "Paste",
    shortcut: "Mod+V",
    enabled: () => onCells.enabled() || addsRows(),
    run: () => pasteFromMenu(),
  },
  { ...onCells, id: "edit.pasteRows", title: "Paste as new rows", enabled: addsRows, run: () => pasteFromMenu(true) },
  {
    ...onCells,
    id: "edit.fillDown",
    title: "Fill down",
    shortcut: "Mod+D",
    run: () => ask("grid.fillDown", blockInHand()),
  },
  {
    ...onCells,
    id: "edit.clear",
    title: "Clear cells",
    shortcut: "Delete",
    run: () => ask("grid.clear", blockInHand()),
  },
  { ...onCells, id: "edit.selectAll", title: "Select all", shortcut: "Mod+A", context: false, run: selectAll },
  { ...finding, id: "edit.find", title: "Find", shortcut: "Mod+F", run: focusSearch },
  {
    ...finding,
    id: "edit.findNext",
    title: "Find next",
    shortcut: "F3",
    enabled: () => (grid().page?.matches ?? 0) > 0,
    run: () => goToNextMatch(),
  },
  {
    ...finding,
    id: "edit.replace",
    title: "Find and replace…",
    shortcut: isMac ? "Mod+Alt+F" : "Mod+H",
    run: showReplace,
  },
  { ...levels, id: "view.moreLevels", title: "Open one more level", shortcut: "Mod+.", run: () => stepLevel(1) },
  { ...levels, id: "view.fewerLevels", title: "Close one level", shortcut: "Mod+,", run: () => stepLevel(-1) },
  { ...levels, id: "view.openAll", title: "Open all groups", run: () => openToLevel(ALL_LEVELS) },
  { ...levels, id: "view.closeAll", title: "Close all groups", run: () => openToLevel(1) },
  {
    ...narrowing,
    id: "view.focusBranch",
    title: "Focus on this branch",
    shortcut: "Mod+B",
    enabled: () => (selectedRow(grid())?.state ?? "leaf") !== "leaf",
    run: () => changeFolding({ branch: selectedRow(grid())!.id }),
  },
  {
    ...narrowing,
    id: "view.wholeTree",
    title: "Show the whole tree",
    shortcut: "Mod+Shift+B",
    enabled: () => Boolean(grid().page?.branch),
    run: () => changeFolding({ branch: null }),
  },
  {
    ...narrowing,
    id: "view.sort",
    title: "Sort by this column",
    enabled: hasRows,
    run: () => cycleSort(selectedColumn(grid())!),
  },
  {
    ...narrowing,
    id: "view.unsort",
    title: "Show in the tree's own order",
    enabled: () => hasGrid() && currentFolding(grid()).sort !== null,
    run: () => changeFolding({ sort: null }),
  },
];

export const gridFeature: Feature = { commands };
