import type { Block, Page } from "../../src-main/contract/grid";
import { Refusal } from "../../src-main/contract/problem";
import { ask, attempt } from "../shell/ask";
import { useApp } from "../shell/state";
import { currentQuery, type GridState, useGrid } from "./state";

/** Fetched around the screen, so that a short scroll needs no request. */
const MARGIN = { rows: 20, columns: 4 };

let fetched: { question: string; block: Block } | null = null;
let fetching: Promise<void> | null = null;

const currentQuestion = (): string => JSON.stringify([currentQuery(), useApp.getState().summary?.revision]);

function isStale(): boolean {
  const { view, viewport, page, refusal } = useGrid.getState();
  if (!view) return false;
  if (fetched?.question !== currentQuestion() || (!page && !refusal)) return true;
  const { block } = fetched;
  return (
    viewport.top < block.top ||
    viewport.bottom > block.bottom ||
    viewport.left < block.left ||
    viewport.right > block.right
  );
}

/** The cursor stays with its node, or the nearest group above it that shows. If the node has gone, it keeps its row. */
function cursorOn(page: Page, state: GridState, followed: number | null): Partial<GridState> {
  const { cursor, anchor, node, tree } = state;
  // The user has moved on while the page was on its way.
  if (node[tree] !== followed && node[tree] !== null) return {};
  const found = node[tree] === null ? null : page.followed;
  const lastRow = Math.max(0, page.rowCount - 1);
  const row = found?.row ?? Math.min(cursor.row, lastRow);
  const columnOf = (index: number): number => {
    const same = page.columns.findIndex(({ key }) => key === state.page?.columns[index]?.key);
    return same >= 0 ? same : Math.min(index, page.columns.length - 1);
  };
  const id = found?.id ?? page.rows[row - page.top]?.id ?? null;
  const anchorRow =
    id === node[tree] || node[tree] === null ? Math.max(0, Math.min(lastRow, anchor.row + row - cursor.row)) : row;
  return {
    node: id === node[tree] ? node : { ...node, [tree]: id },
    cursor: { row, column: columnOf(cursor.column) },
    anchor: { row: anchorRow, column: columnOf(anchor.column) },
  };
}

async function fetchPage(): Promise<void> {
  const { viewport, node, tree, view } = useGrid.getState();
  const block = {
    top: Math.max(0, viewport.top - MARGIN.rows),
    bottom: viewport.bottom + MARGIN.rows,
    left: Math.max(0, viewport.left - MARGIN.columns),
    right: viewport.right + MARGIN.columns,
  };
  fetched = { question: currentQuestion(), block };
  try {
    const page = await ask("grid.page", { query: currentQuery()!, block, follow: node[tree] });
    if (useGrid.getState().view?.name !== view?.name) return;
    useGrid.setState((state) => {
      const sameColumns = JSON.stringify(page.columns) === JSON.stringify(state.page?.columns);
      return {
        ...cursorOn(page, state, node[tree]),
        page: sameColumns ? { ...page, columns: state.page!.columns } : page,
        refusal: null,
      };
    });
  } catch (error) {
    useGrid.setState({ page: null, refusal: error instanceof Error ? error.message : String(error) });
    if (!(error instanceof Refusal)) throw error;
  }
}

/** Resolves once the grid shows the project as it now is. */
export function gridSettled(): Promise<void> {
  fetching ??= (async () => {
    try {
      // Lets the changes of one moment gather into one request.
      await Promise.resolve();
      while (isStale()) await fetchPage();
    } finally {
      fetching = null;
    }
  })();
  return fetching;
}

/** Fetches the page again, for a node that was selected from outside the grid. */
export function refetchPage(): Promise<void> {
  fetched = null;
  return gridSettled();
}

/** Keeps the page in step with the project, the folding and the scrolling, until the result is called. */
export function keepPageFresh(): () => void {
  const check = (): void => {
    if (!fetching && isStale()) attempt(gridSettled());
  };
  const stops = [useGrid.subscribe(check), useApp.subscribe(check)];
  check();
  return () => stops.forEach((stop) => stop());
}
