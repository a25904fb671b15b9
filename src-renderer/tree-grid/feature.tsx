import type { Page } from "../../src-main/contract/grid";
import { ask } from "../shell/ask";
import { openDialog } from "../shell/dialogs";
import type { AppCommand, Feature } from "../shell/feature";
import { isMac } from "../shell/locale";
import { activeGrid, useGrid } from "./active-grid";
import { copy, cut, pasteFromMenu, selectedCells } from "./clipboard";
import { ALL_LEVELS } from "./folding";
import type { Grid } from "./grid";
import { ReplaceDialog } from "./ReplaceDialog";
import { isGroupSelected, queryOf, selectedColumn, selectedRow } from "./state";

const shownPage = (): Page | null => useGrid.getState().page;
const addsRows = (): boolean => shownPage()?.addsRows === true;
const hasGrid = (): boolean => shownPage() !== null;
const hasRows = (): boolean => (shownPage()?.rowCount ?? 0) > 0;

function focusSearch(): void {
  const box = document.querySelector<HTMLInputElement>(".search-box input");
  box?.focus();
  box?.select();
}

function showReplace({ state }: Grid): Promise<unknown> {
  const columns = state.page!.columns.filter(({ kind }) => kind === "text");
  const column = columns.find(({ key }) => key === selectedColumn(state)) ?? columns[0];
  return openDialog((close) => (
    <ReplaceDialog query={queryOf(state)!} columns={columns} column={column.key} close={close} />
  ));
}

/** Steps from the level in force, which may be deeper than the tree. */
function stepLevel({ state, folding }: Grid, by: number): void {
  folding.openToLevel(Math.max(1, Math.min(state.folding.level, state.page!.levels) + by));
}

const onCells = { menu: "Edit", group: "cells", shortcutIn: "grid", context: true, enabled: hasRows } as const;
const finding = { menu: "Edit", group: "find", enabled: hasGrid } as const;
const levels = { menu: "View", group: "levels", enabled: hasRows } as const;
const narrowing = { menu: "View", group: "narrowing", context: true } as const;

/** Each is enabled only where there is a grid, and is run on the active one. */
const commands: (Omit<AppCommand, "run"> & { run(grid: Grid): unknown })[] = [
  { ...onCells, id: "edit.cut", title: "Cut", shortcut: "Mod+X", run: cut },
  { ...onCells, id: "edit.copy", title: "Copy", shortcut: "Mod+C", run: copy },
  {
    ...onCells,
    id: "edit.paste",
    title: "Paste",
    shortcut: "Mod+V",
    enabled: () => hasRows() || addsRows(),
    run: (grid) => pasteFromMenu(grid),
  },
  {
    ...onCells,
    id: "edit.pasteRows",
    title: "Paste as new rows",
    enabled: addsRows,
    run: (grid) => pasteFromMenu(grid, true),
  },
  {
    ...onCells,
    id: "edit.fillDown",
    title: "Fill down",
    shortcut: "Mod+D",
    run: (grid) => ask("grid.fillDown", selectedCells(grid)),
  },
  {
    ...onCells,
    id: "edit.clear",
    title: "Clear cells",
    shortcut: "Delete",
    run: (grid) => ask("grid.clear", selectedCells(grid)),
  },
  {
    ...onCells,
    id: "edit.selectAll",
    title: "Select all",
    shortcut: "Mod+A",
    context: false,
    run: ({ selection }) => selection.selectAll(),
  },
  { ...finding, id: "edit.find", title: "Find", shortcut: "Mod+F", run: focusSearch },
  {
    ...finding,
    id: "edit.findNext",
    title: "Find next",
    shortcut: "F3",
    enabled: () => (shownPage()?.matches ?? 0) > 0,
    run: ({ selection }) => selection.goToNextMatch(),
  },
  {
    ...finding,
    id: "edit.replace",
    title: "Find and replace…",
    shortcut: isMac ? "Mod+Alt+F" : "Mod+H",
    run: showReplace,
  },
  {
    ...levels,
    id: "view.moreLevels",
    title: "Open one more level",
    shortcut: "Mod+.",
    run: (grid) => stepLevel(grid, 1),
  },
  {
    ...levels,
    id: "view.fewerLevels",
    title: "Close one level",
    shortcut: "Mod+,",
    run: (grid) => stepLevel(grid, -1),
  },
  { ...levels, id: "view.openAll", title: "Open all groups", run: ({ folding }) => folding.openToLevel(ALL_LEVELS) },
  { ...levels, id: "view.closeAll", title: "Close all groups", run: ({ folding }) => folding.openToLevel(1) },
  {
    ...narrowing,
    id: "view.focusBranch",
    title: "Focus on this branch",
    shortcut: "Mod+B",
    enabled: () => isGroupSelected(useGrid.getState()),
    run: ({ folding, state }) => folding.change({ branch: selectedRow(state)!.id }),
  },
  {
    ...narrowing,
    id: "view.wholeTree",
    title: "Show the whole tree",
    shortcut: "Mod+Shift+B",
    enabled: () => Boolean(shownPage()?.branch),
    run: ({ folding }) => folding.change({ branch: null }),
  },
  {
    ...narrowing,
    id: "view.sort",
    title: "Sort by this column",
    enabled: hasRows,
    run: ({ folding, state }) => folding.cycleSort(selectedColumn(state)!),
  },
  {
    ...narrowing,
    id: "view.unsort",
    title: "Show in the tree's own order",
    enabled: () => hasGrid() && useGrid.getState().folding.sort !== null,
    run: ({ folding }) => folding.change({ sort: null }),
  },
];

export const gridFeature: Feature = {
  commands: commands.map((command) => ({ ...command, run: () => command.run(activeGrid()!) })),
};
