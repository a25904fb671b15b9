import { create } from "zustand";
import type { Block, Folding, GridQuery, Page, Row } from "../../src-main/contract/grid";
import type { View } from "../../src-main/contract/views";
import { decimalMark } from "../shell/locale";
import { useApp } from "../shell/state";

/** A flat table's nodes and a leaf's products have ids of their own, so their folding and selection are kept apart. */
export type TreeName = "classification" | "table";
export type GridTree = TreeName | "quotes";

export interface Place {
  row: number;
  column: number;
}

export interface Editing {
  node: number;
  column: string;
  /** What the cell held, so that an untouched editor changes nothing. */
  draft: string;
  text: string;
  /** Opened by typing over the cell, in which case the arrow keys leave it. */
  typedOver: boolean;
  /** Whether it opens with its text selected. */
  selected: boolean;
  refusal: string | null;
}

export type DropPosition = "before" | "after" | "inside";

export interface GridState {
  /** What the mounted grid shows. Null while no grid is. */
  view: View | null;
  tree: GridTree;
  folding: Record<GridTree, Folding>;
  /** The selected node, which the cursor follows from view to view and through every change. */
  node: Record<GridTree, number | null>;
  /** The cells on screen, and the page of rows that covers them. */
  viewport: Block;
  page: Page | null;
  /** Why there is no page. */
  refusal: string | null;
  /** The selected block runs from the anchor to the cursor. */
  cursor: Place;
  anchor: Place;
  /** Nodes selected besides the block's. */
  others: ReadonlySet<number>;
  editing: Editing | null;
  /** Set by a click under the last row, so that a paste adds rows. */
  belowRows: boolean;
  /** The keys of the columns that are only partly in view. */
  clipped: readonly string[];
  drop: { row: number; position: DropPosition } | null;
}

const FIRST_FOLDING: Folding = { level: 3, opened: [], closed: [], search: "", branch: null, sort: null };
export const NO_OTHERS: ReadonlySet<number> = new Set();
export const FIRST_VIEWPORT: Block = { top: 0, bottom: 30, left: 0, right: 14 };

export const useGrid = create<GridState>(() => ({
  view: null,
  tree: "classification",
  folding: { classification: FIRST_FOLDING, table: FIRST_FOLDING, quotes: FIRST_FOLDING },
  node: { classification: null, table: null, quotes: null },
  viewport: FIRST_VIEWPORT,
  page: null,
  refusal: null,
  cursor: { row: 0, column: 0 },
  anchor: { row: 0, column: 0 },
  others: NO_OTHERS,
  editing: null,
  belowRows: false,
  clipped: [],
  drop: null,
}));

useApp.subscribe((now, earlier) => {
  if (now.summary?.session !== earlier.summary?.session) useGrid.setState(useGrid.getInitialState());
});

useGrid.subscribe(({ belowRows, cursor, editing }, earlier) => {
  const moved = cursor.row !== earlier.cursor.row || cursor.column !== earlier.cursor.column;
  if (belowRows && (moved || editing)) useGrid.setState({ belowRows: false });
});

/** What the grid shows, as the requests of the grid and of exports take it. */
export function currentQuery(): GridQuery | null {
  const { view, folding, tree } = useGrid.getState();
  return view && { view, folding: folding[tree], decimalMark };
}

/** Undefined for a row that is too far from the screen to have been fetched. */
export function rowAt({ page }: GridState, row: number): Row | undefined {
  return page?.rows[row - page.top];
}

export function selectedBlock({ cursor, anchor }: GridState): Block {
  return {
    top: Math.min(cursor.row, anchor.row),
    bottom: Math.max(cursor.row, anchor.row),
    left: Math.min(cursor.column, anchor.column),
    right: Math.max(cursor.column, anchor.column),
  };
}

export function selectedNode(tree: GridTree = "classification"): number | null {
  return useGrid.getState().node[tree];
}

export function useSelectedNode(tree: GridTree = "classification"): number | null {
  return useGrid((state) => state.node[tree]);
}

/** A selector for `useGrid`: the key of the cursor's column. */
export function selectedColumn({ page, cursor }: GridState): string | null {
  return page?.columns[cursor.column]?.key ?? null;
}

/** A selector for `useGrid`: the cursor's row. */
export function selectedRow(state: GridState): Row | undefined {
  return rowAt(state, state.cursor.row);
}

/** Says whether there is a grid. With `ifIdle`, the focus is not taken from a dialog or a field that has just got it. */
export function focusGrid(ifIdle = false): boolean {
  const grid = document.querySelector<HTMLElement>(".tree-grid [aria-multiselectable]");
  if (!(ifIdle && document.activeElement?.closest("[role=dialog], input, textarea")))
    grid?.focus({ preventScroll: true });
  return grid !== null;
}
