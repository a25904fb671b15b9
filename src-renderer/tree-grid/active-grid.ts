// Commands, toolbars and the inspector act on the active grid: the one that last had the focus, or was last mounted.
import { flushSync } from "react-dom";
import { create, type StoreApi } from "zustand";
import type { GridQuery } from "../../src-main/contract/grid";
import { showView, useApp } from "../shell/state";
import type { Grid } from "./grid";
import { rememberTree } from "./memory";
import type { RevealOptions } from "./selection";
import { EMPTY_GRID, type GridState, queryOf } from "./state";

/** The mounted grids, with the active one last. */
const mounted = create<readonly Grid[]>(() => []);
const activeState = create(() => EMPTY_GRID);

/** The active grid's state, to read. It is `EMPTY_GRID` in a view that has no grid. */
export const useGrid: Pick<StoreApi<GridState>, "getState" | "subscribe"> &
  (<Value>(selector: (state: GridState) => Value) => Value) = activeState;

export function activeGrid(): Grid | undefined {
  return mounted.getState().at(-1);
}

function copyActiveState(): void {
  const state = activeGrid()?.state ?? EMPTY_GRID;
  const { view, tree, folding, node } = activeState.getState();
  const changed = !view || state.tree !== tree || state.folding !== folding || state.node !== node;
  if (state.view && changed) rememberTree(state.tree, { folding: state.folding, node: state.node });
  activeState.setState(state, true);
}

mounted.subscribe(copyActiveState);

const without = (grid: Grid): Grid[] => mounted.getState().filter((other) => other !== grid);

export function activateGrid(grid: Grid): void {
  if (activeGrid() !== grid) mounted.setState([...without(grid), grid], true);
}

/** Starts a grid and makes it the active one. The result unmounts it. */
export function mountGrid(grid: Grid): () => void {
  const stops = [grid.store.subscribe(copyActiveState), grid.start()];
  activateGrid(grid);
  return () => {
    stops.forEach((stop) => stop());
    mounted.setState(without(grid), true);
  };
}

export function currentQuery(): GridQuery | null {
  return queryOf(useGrid.getState());
}

export async function selectedNodes(): Promise<number[]> {
  return (await activeGrid()?.selection.nodes()) ?? [];
}

/** Enters what is being typed in a cell, if anything is. False if the entry was refused. */
export async function finishEditing(): Promise<boolean> {
  return (await activeGrid()?.editor.finish()) ?? true;
}

export function focusGrid(): void {
  activeGrid()?.focus();
}

/** A view may wait for an answer before it mounts its grid. There is none if the user has left the view by then. */
function gridOfView(): Promise<Grid | undefined> {
  const { view } = useApp.getState();
  return new Promise((resolve) => {
    const stops = [mounted.subscribe(check), useApp.subscribe(check)];
    function check(): void {
      const hasLeft = useApp.getState().view !== view;
      if (!hasLeft && !activeGrid()) return;
      stops.forEach((stop) => stop());
      resolve(hasLeft ? undefined : activeGrid());
    }
    check();
  });
}

/** Goes to the Classification, unless the view that is showing has the classification's nodes and the column. */
function showNodesWith(column: string | undefined): void {
  const { view, tree, page } = useGrid.getState();
  const hasColumn = column === undefined || page?.columns.some(({ key }) => key === column);
  if (!view || tree !== "classification" || !hasColumn) showView("classification");
}

/**
 * Selects a node and brings it into view. `show` first brings up the grid that has the node. Without it, the node is
 * one of the classification's.
 */
export async function revealNode(node: number, options: RevealOptions & { show?: () => void } = {}): Promise<void> {
  // React draws at once, so that the grid below is the new one and has its new view.
  flushSync(options.show ?? (() => showNodesWith(options.column)));
  await (await gridOfView())?.selection.reveal(node, options);
}
