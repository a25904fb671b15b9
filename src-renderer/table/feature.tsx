import type { TableSettings } from "../../src-main/contract/table";
import { ask } from "../shell/ask";
import type { AppCommand, Feature } from "../shell/feature";
import { hasNodes, useApp } from "../shell/state";
import { selectedNodes, useGrid } from "../tree-grid/active-grid";
import { selectedNode } from "../tree-grid/memory";
import { selectedColumn } from "../tree-grid/state";
import { showColumn } from "./ColumnDialog";
import { TableFiguresSection } from "./TableFiguresSection";
import { showMakeClassification } from "./MakeClassificationDialog";
import { showNewColumn } from "./AddColumnDialog";
import { showSourceRows } from "./SourceRowsDialog";
import { type TablePanelName, shownTree, shownView, showsFlatTable, useTable } from "./state";
import { TableContent } from "./TableContent";

const settings = (): Promise<TableSettings> => ask("table.settings", { view: shownView() });
const hasRows = (): boolean => showsFlatTable() || hasNodes();

function command(id: string, title: string, group: string, run: () => unknown, more?: Partial<AppCommand>): AppCommand {
  return { id: `table.${id}`, title, menu: "Table", group, views: ["table"], enabled: hasRows, run, ...more };
}

const openPanel = (panel: TablePanelName): void => useTable.setState({ panel });

const clearOverrides = (nodes: number[] | null): Promise<void> =>
  ask("table.clearOverrides", { view: shownView(), nodes });

export const tableFeature: Feature = {
  view: { id: "table", title: "Table", Content: TableContent },
  commands: [
    command("grouping", "Grouping", "panels", () => openPanel("grouping"), { enabled: showsFlatTable }),
    command("columns", "Columns", "panels", () => openPanel("columns")),
    command("theme", "Theme", "panels", () => openPanel("theme")),
    command("column", "Column settings…", "columns", () => showColumn(selectedColumn(useGrid.getState())), {
      context: true,
    }),
    command("addFormula", "Add a formula column…", "columns", async () => showNewColumn("formula", await settings()), {
      context: true,
    }),
    command("addEmpty", "Add an empty column…", "columns", async () => showNewColumn("numbers", await settings())),
    command("sourceRows", "Source rows…", "rows", () => showSourceRows(selectedNode(shownTree())), { context: true }),
    command(
      "clearOverrides",
      "Clear the overrides in these rows",
      "rows",
      async () => clearOverrides(await selectedNodes()),
      { context: true },
    ),
    command("clearAllOverrides", "Clear every override", "rows", () => clearOverrides(null)),
    command("makeClassification", "Make a classification from the table…", "whole", showMakeClassification, {
      views: undefined,
      enabled: () => useApp.getState().summary?.hasTable === true && useApp.getState().summary?.nodes === 0,
    }),
    command("removeFlat", "Remove the flat table", "whole", () => ask("table.removeFlat", {}), {
      enabled: showsFlatTable,
    }),
  ],
  inspector: (["table", "classification"] as const).map((tree) => ({
    title: "Figures",
    views: ["table"],
    tree,
    Content: TableFiguresSection,
  })),
};
