import { create } from "zustand";
import type { IndexesView } from "../../src-main/contract/indexes";
import type { IndexesOverview } from "../../src-main/contract/indexes-answers";
import { PERIOD_KEY, type ShownFigure } from "../../src-main/contract/indexes-methods";
import { repeatsLabel } from "../../src-main/contract/node-names";
import type { NodeTitle } from "../../src-main/contract/project";
import { showView, useApp } from "../shell/state";
import { gridSettled } from "../tree-grid/paging";
import { revealNode } from "../tree-grid/selection";
import { focusGrid, type GridState, selectedColumn } from "../tree-grid/state";

export type PanelName = "Method" | "Sources" | "Special aggregates" | "Check";

export interface IndexesState extends Omit<IndexesView, "name" | "show"> {
  show: ShownFigure;
  panel: PanelName | null;
}

export const useIndexes = create<IndexesState>(() => ({ show: "fixed-base", panel: null }));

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

/** Puts the cursor on one figure, in the view that shows it best. */
export async function revealFigure(node: number, period: string, show: ShownFigure): Promise<void> {
  useIndexes.setState({ show, over: undefined, average: undefined, from: undefined, until: undefined });
  // The grid takes its new columns, and moves to the last of them, once the page has been drawn.
  for (let pass = 0; pass < 2; pass++) {
    await new Promise((resolve) => requestAnimationFrame(resolve));
    await gridSettled();
  }
  await revealNode(node, { column: PERIOD_KEY + period });
}

export const nameOf = ({ code, label }: NodeTitle): string =>
  label === "" || repeatsLabel(code, label) ? label || code : `${code} ${label}`;
