import "./table.css";
import { Columns3, ListTree, Palette, Scale } from "lucide-react";
import type { JSX } from "react";
import { useShallow } from "zustand/react/shallow";
import type { TableSettings } from "../../src-main/contract/table";
import { COLUMN_WIDTHS, columnKey } from "../../src-main/contract/table-layout";
import { ask, attempt } from "../shell/ask";
import { CommandButton } from "../shell/CommandButton";
import { useSummary } from "../shell/state";
import { usePreview } from "../shell/use-answer";
import { GridToolbar } from "../tree-grid/GridToolbar";
import { TreeGrid } from "../tree-grid/TreeGrid";
import { Button } from "../ui/Button";
import { EmptyState } from "../ui/EmptyState";
import { Notes } from "../ui/ProblemList";
import { asOptions, Choice, Select } from "../ui/Select";
import { showColumn } from "./ColumnDialog";
import { ColumnsPanel } from "./ColumnsPanel";
import { GroupingPanel } from "./GroupingPanel";
import { shownTree, shownView, showsFlatTable, togglePanel, useTable } from "./state";
import { ThemedFrame } from "./ThemedFrame";
import { ThemePanel } from "./ThemePanel";
import { useDraft } from "./use-draft";

const PANELS = [
  { name: "grouping", title: "Grouping", icon: ListTree },
  { name: "columns", title: "Columns", icon: Columns3 },
  { name: "theme", title: "Theme", icon: Palette },
] as const;

const SOURCES = [
  { value: "flat", label: "Flat table" },
  { value: "classification", label: "Classification" },
] as const;

async function resizeColumn(key: string, dragged: number): Promise<void> {
  const view = shownView();
  const { columns, nameColumn } = await ask("table.settings", { view });
  const width = Math.min(COLUMN_WIDTHS.most, Math.max(COLUMN_WIDTHS.least, dragged));
  const column = columns.find((state) => columnKey(state.column.id) === key)?.column;
  if (column) await ask("table.setColumn", { view, column: { ...column, width } });
  else await ask("table.setNameColumn", { view, nameColumn: { ...nameColumn, width } });
}

/** Chooses the period of the index figures. Where the table has none yet, it offers to add them. */
function IndexControls({ periods, chosen, caption }: NonNullable<TableSettings["index"]>): JSX.Element {
  if (caption === null)
    return (
      <Button onClick={() => attempt(ask("table.addColumn", { view: shownView(), column: { kind: "summary" } }))}>
        Add the index summary
      </Button>
    );
  return (
    <Select<string | null>
      inline
      label="Period"
      value={chosen}
      options={[{ value: null, label: "Latest" }, ...asOptions(periods.toReversed())]}
      onChange={(period) => attempt(ask("table.setPeriod", { period }))}
    />
  );
}

function TableToolbar({ index }: Pick<TableSettings, "index">): JSX.Element {
  const { hasTable, nodes } = useSummary("hasTable", "nodes");
  const { source, panel } = useTable();
  return (
    <GridToolbar>
      {hasTable && nodes > 0 && (
        <Choice
          inline
          label="Rows from"
          value={source}
          options={SOURCES}
          onChange={(chosen) => useTable.setState({ source: chosen })}
        />
      )}
      {index && <IndexControls {...index} />}
      <span className="spacer" />
      {nodes === 0 && (
        <CommandButton
          id="table.makeClassification"
          icon={Scale}
          tip="Make a classification, to edit and review its weights"
        >
          Use as weights…
        </CommandButton>
      )}
      {PANELS.filter(({ name }) => name !== "grouping" || showsFlatTable()).map(({ name, title, icon }) => (
        <Button key={name} icon={icon} aria-pressed={panel === name} onClick={() => togglePanel(name)}>
          {title}
        </Button>
      ))}
    </GridToolbar>
  );
}

function ThemedTable({ settings, stale }: { settings: TableSettings; stale: boolean }): JSX.Element {
  const panel = useTable((state) => state.panel);
  const undecided = settings.columns.filter(({ column }) => column.rule === "undecided");
  const theme = useDraft(settings.theme, stale, (value) => ask("table.setTheme", { theme: value }));
  return (
    <div className="beside-panel">
      <div>
        <TableToolbar index={settings.index} />
        <div className="table-warnings">
          <Notes notes={settings.warnings} />
          {undecided.length > 0 && (
            <div className="inline">
              {undecided.map(({ column: { id, header } }) => (
                <Button key={id} onClick={() => attempt(showColumn(columnKey(id)))}>
                  Choose the rule of {header}…
                </Button>
              ))}
            </div>
          )}
        </div>
        <ThemedFrame theme={theme.value} caption={settings.index?.caption}>
          <TreeGrid
            key={shownTree()}
            view={shownView()}
            tree={shownTree()}
            label="Table"
            rowHeight={Math.round(2 * theme.value.fontSize)}
            onResizeColumn={(key, width) => attempt(resizeColumn(key, width))}
          />
        </ThemedFrame>
      </div>
      {panel === "grouping" && settings.grouping && (
        <GroupingPanel settings={settings} saved={settings.grouping} stale={stale} />
      )}
      {panel === "columns" && <ColumnsPanel settings={settings} />}
      {panel === "theme" && <ThemePanel draft={theme} />}
    </div>
  );
}

export function TableContent(): JSX.Element | null {
  const { hasTable, nodes } = useSummary("hasTable", "nodes");
  const view = useTable(useShallow(shownView));
  const { answer, pending } = usePreview("table.settings", { view });
  if (!hasTable && nodes === 0) {
    return (
      <EmptyState
        title="There is nothing to roll up yet"
        needs="Import any table with one row per item, such as holdings or a budget, or a classification with columns of numbers. You can also paste one here."
      >
        <CommandButton id="import.files" primary>
          Import files…
        </CommandButton>
      </EmptyState>
    );
  }
  return answer ? <ThemedTable settings={answer} stale={pending} /> : null;
}
