import { create } from "zustand";
import { useApp } from "../shell/state";
import { EMPTY_GRID, type GridState, type GridTree } from "./state";

type TreeMemory = Pick<GridState, "folding" | "node">;

export const UNVISITED: TreeMemory = { folding: EMPTY_GRID.folding, node: null };

/**
 * What outlasts a grid. The active grid writes its folding and its selected node here, and a new grid of the same tree
 * starts from them, so both follow the user from view to view.
 */
export const useGridMemory = create(() => ({
  classification: UNVISITED,
  table: UNVISITED,
  quotes: UNVISITED,
  /** The text that a grid last copied, whose decimal mark is therefore known. */
  copied: "",
}));

useApp.subscribe(({ summary }, earlier) => {
  if (summary?.session !== earlier.summary?.session)
    useGridMemory.setState({ classification: UNVISITED, table: UNVISITED, quotes: UNVISITED });
});

export function rememberTree(tree: GridTree, change: Partial<TreeMemory>): void {
  useGridMemory.setState((memory) => ({ [tree]: { ...memory[tree], ...change } }));
}

export function selectedNode(tree: GridTree = "classification"): number | null {
  return useGridMemory.getState()[tree].node;
}

export function useSelectedNode(tree: GridTree = "classification"): number | null {
  return useGridMemory((memory) => memory[tree].node);
}
