import { create } from "zustand";
import type { TableSettings, TableView } from "../../src-main/contract/table";
import { FIGURE_NAMES } from "../../src-main/contract/table-figures";
import { useApp } from "../shell/state";
import { focusGrid } from "../tree-grid/active-grid";
import type { TreeName } from "../tree-grid/state";

export type TablePanelName = "grouping" | "columns" | "theme";

interface TableState {
  /** Which to show, where the project has both a flat table and a classification. */
  source: "flat" | "classification";
  panel: TablePanelName | null;
}

export const useTable = create<TableState>(() => ({ source: "flat", panel: null }));

useApp.subscribe(({ summary }, earlier) => {
  if (summary?.session !== earlier.summary?.session) useTable.setState(useTable.getInitialState());
  else if (summary?.hasTable !== earlier.summary?.hasTable || summary?.nodes === 0)
    useTable.setState({ source: "flat" });
  else if (earlier.summary?.nodes === 0) useTable.setState({ source: "classification" });
});

export function showsFlatTable(): boolean {
  return useApp.getState().summary?.hasTable === true && useTable.getState().source === "flat";
}

export const shownView = (): TableView => ({ name: "table", source: showsFlatTable() ? "flat" : "classification" });

export const shownTree = (): TreeName => (showsFlatTable() ? "table" : "classification");

export function togglePanel(name: TablePanelName): void {
  useTable.setState(({ panel }) => ({ panel: panel === name ? null : name }));
}

export function closeTablePanel(): void {
  useTable.setState({ panel: null });
  focusGrid();
}

/** The names that a formula can read: the columns of the data, and the figures of the index. */
export function formulaNames({ data, index }: TableSettings): TableSettings["data"] {
  const figures = index
    ? FIGURE_NAMES.filter((name) => !data.some((column) => column.name.toLowerCase() === name))
    : [];
  return [...data, ...figures.map((name) => ({ name, numeric: true }))];
}
