import { create } from "zustand";
import type { IndexesView } from "../../src-main/contract/indexes";
import type { IndexesOverview } from "../../src-main/contract/indexes-answers";
import { PERIOD_KEY, type ShownFigure } from "../../src-main/contract/indexes-methods";
import { showView, useApp } from "../shell/state";
import { focusGrid, revealNode, useGrid } from "../tree-grid/active-grid";
import { rememberTree, UNVISITED } from "../tree-grid/memory";
import { type GridState, selectedColumn } from "../tree-grid/state";

export type PanelName = "Method" | "Sources" | "Special aggregates" | "Check";

export interface IndexesState extends Omit<IndexesView, "name" | "show"> {
  show: ShownFigure;
  panel: PanelName | null;
  /** The part of the Check panel that was chosen. */
  check?: string;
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

function revealCell(row: number, period: string | null, choices: Partial<IndexesState>): Promise<void> {
  function show(): void {
    showView("indexes");
    useIndexes.setState(choices);
  }
  return revealNode(row, { column: period === null ? undefined : PERIOD_KEY + period, show });
}

/** Puts the cursor on one figure, in the view that shows it best. */
export function revealFigure(node: number, period: string, show: ShownFigure): Promise<void> {
  const everyPeriod = { over: undefined, average: undefined, from: undefined, until: undefined };
  return revealCell(node, period, { ...everyPeriod, show, quotesOf: null });
}

/** Opens a leaf's prices, with the cursor on one row of them. */
export function revealPrice(leaf: number, row: number, period: string | null): Promise<void> {
  rememberTree("classification", { node: leaf });
  rememberTree("quotes", UNVISITED);
  return revealCell(row, period, { quotesOf: leaf });
}

/** Selects a node in the view that is showing. From a leaf's prices it goes back to the indexes. */
export function revealAmongIndexes(node: number): Promise<void> {
  const grid = useGrid.getState();
  return grid.tree === "quotes" ? revealCell(node, selectedPeriod(grid), { quotesOf: null }) : revealNode(node);
}
