import { create } from "zustand";
import type { IndexesView } from "../../src-main/contract/indexes";
import type { IndexesOverview } from "../../src-main/contract/indexes-answers";
import { PERIOD_KEY, type ShownFigure } from "../../src-main/contract/indexes-methods";
import { repeatsLabel } from "../../src-main/contract/node-names";
import type { NodeTitle } from "../../src-main/contract/project";
import { showView, useApp } from "../shell/state";
import { gridSettled } from "../tree-grid/paging";
import { revealNode } from "../tree-grid/selection";
import { focusGrid, type GridState, selectedColumn, useGrid } from "../tree-grid/state";

export type PanelName = "Method" | "Sources" | "Special aggregates" | "Check";

export interface IndexesState extends Omit<IndexesView, "name" | "show"> {
  show: ShownFigure;
  panel: PanelName | null;
  /** The leaf whose prices are shown in place of the indexes. */
  quotesOf: number | null;
}

export const useIndexes = create<IndexesState>(() => ({ show: "fixed-base", panel: null, quotesOf: null }));

useApp.subscribe(({ summary }, earlier) => {
  if (summary?.session !== earlier.summary?.session) useIndexes.setState(useIndexes.getInitialState(), true);
});

/** The choices that still make sense for the project's periods. */
export function viewOf(state: IndexesState, { periods, perYear }: IndexesOverview): IndexesView {
  const { show, over, average, to, from, until, decimals } = state;
  const known = (period?: string): string | undefined => periods.find((other) => other === period);
  return {
    name: "indexes",
    show,
    over: perYear > 0 ? over : undefined,
    average: perYear > (average === "quarter" ? 4 : 1) ? average : undefined,
    to,
    from: known(from),
    until: known(until),
    decimals,
  };
}

export function openPanel(panel: PanelName): void {
  showView("indexes");
  useIndexes.setState({ panel });
}

export function closePanel(): void {
  useIndexes.setState({ panel: null });
  focusGrid();
}

/** A selector for `useGrid`: the period of the cursor's column. */
export function selectedPeriod(state: GridState): string | null {
  const key = selectedColumn(state);
  return key?.startsWith(PERIOD_KEY) ? key.slice(PERIOD_KEY.length) : null;
}

async function revealCell(row: number, period: string | null): Promise<void> {
  // The grid takes its new columns, and moves to the last of them, once the page has been drawn.
  for (let pass = 0; pass < 3; pass++) {
    await new Promise((resolve) => requestAnimationFrame(resolve));
    await gridSettled();
  }
  await revealNode(row, period === null ? {} : { column: PERIOD_KEY + period });
}

/** Puts the cursor on one figure, in the view that shows it best. */
export function revealFigure(node: number, period: string, show: ShownFigure): Promise<void> {
  useIndexes.setState({ show, over: undefined, average: undefined, from: undefined, until: undefined, quotesOf: null });
  return revealCell(node, period);
}

/** Opens a leaf's prices, with the cursor on one row of them. */
export function revealPrice(leaf: number, row: number, period: string | null): Promise<void> {
  showView("indexes");
  useGrid.setState(({ node, folding }) => ({
    node: { ...node, classification: leaf, quotes: row },
    folding: { ...folding, quotes: useGrid.getInitialState().folding.quotes },
  }));
  useIndexes.setState({ quotesOf: leaf });
  return revealCell(row, period);
}

/** Selects a node among the indexes, going back to those from a leaf's prices. */
export function revealAmongIndexes(node: number): Promise<void> {
  if (useGrid.getState().tree !== "quotes") return revealNode(node);
  const period = selectedPeriod(useGrid.getState());
  useIndexes.setState({ quotesOf: null });
  return revealCell(node, period);
}

export const nameOf = ({ code, label }: NodeTitle): string =>
  label === "" || repeatsLabel(code, label) ? label || code : `${code} ${label}`;
