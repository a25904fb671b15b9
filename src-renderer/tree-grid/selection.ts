import { ask } from "../shell/ask";
import { changeFolding, setOpen } from "./folding";
import { gridSettled, refetchPage } from "./paging";
import { scrollToCursor } from "./scrolling";
import { currentQuery, NO_OTHERS, type Place, rowAt, selectedBlock, type GridTree, useGrid } from "./state";

const clamp = (value: number, count: number): number => Math.max(0, Math.min(value, count - 1));

/** Moves the cursor, as far as the grid goes. With `extend`, the block grows from where it began. */
export function placeCursor(place: Partial<Place>, extend = false): void {
  const state = useGrid.getState();
  if (!state.page) return;
  const cursor = {
    row: clamp(place.row ?? state.cursor.row, state.page.rowCount),
    column: clamp(place.column ?? state.cursor.column, state.page.columns.length),
  };
  // The node of a distant row is known once its page has come.
  const node = { ...state.node, [state.tree]: rowAt(state, cursor.row)?.id ?? null };
  useGrid.setState(extend ? { cursor, node } : { cursor, node, anchor: cursor, others: NO_OTHERS });
}

export async function goTo(place: Partial<Place>, extend = false): Promise<void> {
  placeCursor(place, extend);
  scrollToCursor();
  await gridSettled();
}

/** Steps down, or up for a negative count, from the row that the selected node now stands in. */
export async function stepRows(count: number): Promise<void> {
  await gridSettled();
  await goTo({ row: useGrid.getState().cursor.row + count });
}

/** The ids of all selected rows, in the order shown, with those picked one by one first. */
export async function selectedNodes(): Promise<number[]> {
  await gridSettled();
  const state = useGrid.getState();
  const query = currentQuery();
  const { top, bottom } = selectedBlock(state);
  const node = state.node[state.tree];
  const inBlock =
    query && top !== bottom ? await ask("grid.nodes", { query, top, bottom }) : node === null ? [] : [node];
  return [...new Set([...state.others, ...inBlock])];
}

/** Adds a row to the selection, or takes it out. */
export async function toggleRow(place: Place): Promise<void> {
  const id = rowAt(useGrid.getState(), place.row)?.id;
  const selected = await selectedNodes();
  if (id === undefined) return;
  const rest = selected.filter((other) => other !== id);
  if (rest.length === selected.length) placeCursor(place);
  else if (rest.length > 0) await revealNode(rest.at(-1)!);
  useGrid.setState({ others: new Set(rest) });
}

interface RevealOptions {
  /** The key of the column to put the cursor in. */
  column?: string;
  /** Other nodes to select with it. */
  others?: readonly number[];
  tree?: GridTree;
}

/** Selects a node and brings it into view, opening the groups above it and lifting a search or focus that hides it. */
export async function revealNode(
  node: number,
  { column, others = [], tree = useGrid.getState().tree }: RevealOptions = {},
): Promise<void> {
  const select = async (): Promise<void> => {
    useGrid.setState((state) => ({ node: { ...state.node, [tree]: node }, anchor: state.cursor }));
    await refetchPage();
  };
  const isShowing = (): boolean => useGrid.getState().page?.followed?.id === node;
  const shown = useGrid.getState();
  const view =
    shown.tree === tree && shown.view
      ? shown.view
      : tree === "classification"
        ? ({ name: tree, weightSet: null } as const)
        : null;
  await gridSettled();
  await select();
  if (view && !isShowing()) {
    setOpen(await ask("grid.ancestors", { view, node }), true, tree);
    await select();
  }
  if (useGrid.getState().view && !isShowing()) {
    changeFolding({ search: "", branch: null }, tree);
    await select();
  }
  const { page, cursor } = useGrid.getState();
  const index = page?.columns.findIndex(({ key }) => key === column) ?? -1;
  const place = index < 0 ? cursor : { ...cursor, column: index };
  useGrid.setState({ cursor: place, anchor: place, others: new Set(others.filter((other) => other !== node)) });
  scrollToCursor();
  await gridSettled();
}
