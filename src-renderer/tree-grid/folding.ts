import type { Folding } from "../../src-main/contract/grid";
import { type GridState, NO_OTHERS, type GridTree, useGrid } from "./state";

export const ALL_LEVELS = 1_000_000;

/** A selector for `useGrid`. */
export function currentFolding(state: GridState): Folding {
  return state.folding[state.tree];
}

/** Rows come and go, so the selection shrinks to the cursor. */
export function changeFolding(change: Partial<Folding>, tree: GridTree = useGrid.getState().tree): void {
  useGrid.setState(({ folding, cursor }) => ({
    folding: { ...folding, [tree]: { ...folding[tree], ...change } },
    anchor: cursor,
    others: NO_OTHERS,
  }));
}

export function setOpen(nodes: readonly number[], open: boolean, tree: GridTree = useGrid.getState().tree): void {
  const { opened, closed } = useGrid.getState().folding[tree];
  const changed = new Set(nodes);
  const without = (ids: number[]): number[] => ids.filter((id) => !changed.has(id));
  changeFolding(
    { opened: without(opened).concat(open ? nodes : []), closed: without(closed).concat(open ? [] : nodes) },
    tree,
  );
}

export function openToLevel(level: number): void {
  changeFolding({ level, opened: [], closed: [] });
}

export function searchFor(search: string): void {
  changeFolding({ search, closed: [] });
}

/** Goes from ascending to descending to the tree's own order. */
export function cycleSort(column: string): void {
  const { sort } = currentFolding(useGrid.getState());
  if (sort?.column !== column) changeFolding({ sort: { column, descending: false } });
  else changeFolding({ sort: sort.descending ? null : { column, descending: true } });
}
