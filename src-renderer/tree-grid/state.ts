import type { StoreApi } from "zustand";
import type { Block, Folding, GridQuery, Page, GridRow } from "../../src-main/contract/grid";
import type { View } from "../../src-main/contract/views";
import { decimalMark } from "../shell/locale";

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
  /** Null while the grid is not mounted. */
  view: View | null;
  tree: GridTree;
  /** The key of the column that the cursor starts in, or `"last"`. */
  firstColumn: string | undefined;
  folding: Folding;
  /** The selected node, which the cursor follows through every change. */
  node: number | null;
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

export type GridStore = StoreApi<GridState>;

export const NO_OTHERS: ReadonlySet<number> = new Set();

export const EMPTY_GRID: GridState = {
  view: null,
  tree: "classification",
  firstColumn: undefined,
  folding: { level: 3, opened: [], closed: [], search: "", branch: null, sort: null },
  node: null,
  // About a screenful, which is fetched before the grid knows its size.
  viewport: { top: 0, bottom: 30, left: 0, right: 14 },
  page: null,
  refusal: null,
  cursor: { row: 0, column: 0 },
  anchor: { row: 0, column: 0 },
  others: NO_OTHERS,
  editing: null,
  belowRows: false,
  clipped: [],
  drop: null,
};

/** What the grid shows, as the requests of the grid and of exports take it. */
export function queryOf({ view, folding }: GridState): GridQuery | null {
  return view && { view, folding, decimalMark };
}

/** Undefined for a row that is too far from the screen to have been fetched. */
export function rowAt({ page }: GridState, row: number): GridRow | undefined {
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

export function isRowSelected(state: GridState, row: number): boolean {
  const { top, bottom } = selectedBlock(state);
  return (row >= top && row <= bottom) || state.others.has(rowAt(state, row)?.id ?? -1);
}

export function hasSeveralRowsSelected({ cursor, anchor, others }: GridState): boolean {
  return cursor.row !== anchor.row || others.size > 0;
}

/** The key of the cursor's column. */
export function selectedColumn({ page, cursor }: GridState): string | null {
  return page?.columns[cursor.column]?.key ?? null;
}

/** The cursor's row. */
export function selectedRow(state: GridState): GridRow | undefined {
  return rowAt(state, state.cursor.row);
}

export function isGroupSelected(state: GridState): boolean {
  return (selectedRow(state)?.state ?? "leaf") !== "leaf";
}

/** The key of the column that the cursor starts in, among those of a page. */
export function startColumn({ firstColumn, page }: Pick<GridState, "firstColumn" | "page">): string | undefined {
  return firstColumn === "last" ? page?.columns.at(-1)?.key : firstColumn;
}
