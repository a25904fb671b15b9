import { ChevronLeft, ChevronRight } from "lucide-react";
import { type JSX, useState } from "react";
import { SOURCE_ROWS_IN_A_PAGE } from "../../src-main/contract/table-layout";
import { exportFile } from "../exporting/export-file";
import { ask, attempt } from "../shell/ask";
import { openDialog } from "../shell/dialogs";
import { counted, shownNumber } from "../shell/locale";
import { useAnswer } from "../shell/use-answer";
import { Button, IconButton } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Checkbox } from "../ui/Field";
import { ProblemList } from "../ui/ProblemList";
import { shownView } from "./state";

function exportGroups(node: number | null, title: string, holding: "rows" | "values"): Promise<boolean> {
  return exportFile(`${title} ${holding}`, "json", (file) =>
    ask("table.exportGroups", { view: shownView(), node, holding, file }),
  );
}

function SourceRowsDialog({ selected, close }: { selected: number | null; close: () => void }): JSX.Element {
  const [{ node, top }, setPlace] = useState({ node: selected, top: 0 });
  const { answer, problems } = useAnswer("table.sourceRows", { view: shownView(), node, top });
  const { title = "", rowCount = 0, columns = [], rows = [] } = answer ?? {};
  const alignment = (column: number): string | undefined => (columns[column].numeric ? "figure" : undefined);
  const turnPage = (pages: number): void => setPlace({ node, top: top + pages * SOURCE_ROWS_IN_A_PAGE });
  return (
    <Dialog
      title={`Source rows of ${title}`}
      size="large"
      onClose={close}
      extra={
        <>
          <Button title="These rows, nested by group" onClick={() => attempt(exportGroups(node, title, "rows"))}>
            Export rows as JSON…
          </Button>
          <Button
            title="Each group's computed values, in place of its rows"
            onClick={() => attempt(exportGroups(node, title, "values"))}
          >
            Export group values as JSON…
          </Button>
        </>
      }
    >
      <ProblemList problems={problems} />
      <div className="inline">
        <span role="status">
          {rowCount > SOURCE_ROWS_IN_A_PAGE &&
            `${[top + 1, top + rows.length].map((row) => shownNumber(row, { decimals: 0 })).join(" to ")} of `}
          {counted(rowCount, "row")}
        </span>
        {rowCount > SOURCE_ROWS_IN_A_PAGE && (
          <>
            <IconButton icon={ChevronLeft} label="Earlier rows" disabled={top === 0} onClick={() => turnPage(-1)} />
            <IconButton
              icon={ChevronRight}
              label="Later rows"
              disabled={top + SOURCE_ROWS_IN_A_PAGE >= rowCount}
              onClick={() => turnPage(1)}
            />
          </>
        )}
        <span className="spacer" />
        {selected !== null && (
          <Checkbox
            label="The whole table"
            checked={node === null}
            onChange={(whole) => setPlace({ node: whole ? null : selected, top: 0 })}
          />
        )}
      </div>
      <div key={top} className="scroll-box source-rows" role="region" aria-label="Source rows" tabIndex={0}>
        <table className="plain-table">
          <thead>
            <tr>
              {columns.map(({ name }, column) => (
                <th key={column} scope="col" className={alignment(column)}>
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((cells, row) => (
              <tr key={row}>
                {cells.map((text, column) => (
                  <td key={column} className={alignment(column)}>
                    {text}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Dialog>
  );
}

export function showSourceRows(node: number | null): void {
  void openDialog((close) => <SourceRowsDialog selected={node} close={close} />);
}
