import { chartedQuery } from "../charts/state";
import { ask } from "../shell/ask";
import { allCommands, isEnabled, runCommand } from "../shell/commands";
import { openDialog } from "../shell/dialogs";
import type { Feature } from "../shell/feature";
import { hasNodes, useApp } from "../shell/state";
import { currentQuery } from "../tree-grid/active-grid";
import { ExportDialog } from "./ExportDialog";

const EXPORT_VIEW = "export.view";

async function exportView(): Promise<void> {
  const shown = currentQuery();
  // An empty view has nothing to write, so the flat table is offered in its place.
  const query = shown && (shown.view.name === "table" || hasNodes()) ? shown : chartedQuery();
  const choices = await ask("exporting.choices", { view: query.view, folding: query.folding });
  const others = allCommands().filter(
    (other) => other.menu === "Export" && other.id !== EXPORT_VIEW && isEnabled(other),
  );
  void openDialog<string>((close) => <ExportDialog {...{ query, choices, others, close }} />).then(
    (picked) => picked && runCommand(picked),
  );
}

export const exportingFeature: Feature = {
  commands: [
    {
      id: EXPORT_VIEW,
      title: "Export this view…",
      menu: "Export",
      group: "view",
      shortcut: "Mod+E",
      enabled() {
        const { nodes, hasTable } = useApp.getState().summary!;
        return nodes > 0 || hasTable;
      },
      run: exportView,
    },
  ],
};
