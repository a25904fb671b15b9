import type { JSX } from "react";
import type { TableSettings } from "../../src-main/contract/table";
import { columnKey } from "../../src-main/contract/table-layout";
import { ask, attempt } from "../shell/ask";
import { counted } from "../shell/locale";
import { Button } from "../ui/Button";
import { SidePanel } from "../ui/SidePanel";
import { AddMenu } from "./AddMenu";
import { showColumn } from "./ColumnDialog";
import { showNewFigure } from "./FigureDialog";
import { showNewColumn } from "./AddColumnDialog";
import { OrderedItem } from "./OrderedItem";
import { addShare, SHARES } from "./shares";
import { closeTablePanel, shownView } from "./state";

function ColumnButton({ header, about, onClick }: { header: string; about: string; onClick: () => void }): JSX.Element {
  return (
    <button type="button" className="ordered-name" aria-label={`Settings of ${header}`} title={about} onClick={onClick}>
      <span className="tone-accent">{header}</span>
      <small className="tone-muted">{about}</small>
    </button>
  );
}

export function ColumnsPanel({ settings }: { settings: TableSettings }): JSX.Element {
  const view = shownView();
  const { columns, data, overrides } = settings;
  return (
    <SidePanel title="Columns" onClose={closeTablePanel}>
      <ol className="ordered-list" aria-label="Columns">
        <li>
          <ColumnButton
            header={settings.nameColumn.header}
            about="The name column"
            onClick={() => attempt(showColumn("label"))}
          />
        </li>
        {columns.map((state, index) => {
          const { id, header } = state.column;
          return (
            <OrderedItem
              key={id}
              name={header}
              index={index}
              count={columns.length}
              onMove={(to) => attempt(ask("table.moveColumn", { view, id, to }))}
              onRemove={() => attempt(ask("table.removeColumn", { view, id }))}
            >
              <ColumnButton
                header={header}
                about={state.problem ?? state.description}
                onClick={() => attempt(showColumn(columnKey(id)))}
              />
            </OrderedItem>
          );
        })}
      </ol>
      <AddMenu
        title="Add a column"
        groups={[
          [
            ...(settings.index ? [{ title: "A figure of the index…", run: () => showNewFigure(settings.index!) }] : []),
            { title: "A formula…", run: () => showNewColumn("formula", settings) },
            { title: "An empty column…", run: () => showNewColumn("numbers", settings) },
          ],
          settings.mainColumn === null
            ? []
            : SHARES.map(({ kind, title }) => ({ title, run: () => addShare(kind, settings) })),
          data.map(({ name }) => ({
            title: name,
            run: () => ask("table.addColumn", { view, column: { kind: "data", name } }),
          })),
        ]}
      />
      {overrides > 0 ? (
        <Button onClick={() => attempt(ask("table.clearOverrides", { view, nodes: null }))}>
          Clear {counted(overrides, "override")}
        </Button>
      ) : (
        <small className="tone-muted">Type over any group’s figure in the table to override it.</small>
      )}
    </SidePanel>
  );
}
