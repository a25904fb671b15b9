import { ChevronLeft, ChevronRight } from "lucide-react";
import { Fragment, type JSX, useState } from "react";
import { type ColumnRole, type PreviewRow, type RowRole, withChoice } from "../../src-main/contract/import-settings";
import type { Problem } from "../../src-main/contract/problem";
import { IconButton } from "../ui/Button";
import { type ShownFile, settingOf } from "./shown-file";
import { withRole } from "./roles";
import { ROLE_OPTIONS, ROW_ROLE_OPTIONS } from "./words";

const COLUMNS_AT_ONCE = 24;

const optionsOf = (options: readonly { value: string; label: string }[]): JSX.Element[] =>
  options.map(({ value, label }) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));

function RoleSelect({ file, column }: { file: ShownFile; column: number }): JSX.Element {
  const { columns } = file.reading.preview;
  const { name, role: detected } = columns[column];
  const own = file.fixed.roles?.find((role) => role.column === name)?.role;

  return (
    <select
      className="input"
      aria-label={`Role of ${name || `column ${column + 1}`}`}
      title={own ? name : `${name}: a guess`}
      data-guessed={!own}
      value={own ?? detected}
      onChange={(event) => file.setFixed(withRole(file, column, event.target.value as ColumnRole))}
    >
      {optionsOf(ROLE_OPTIONS)}
    </select>
  );
}

/** The keyboard's way to skip a line is the field among the settings, which spares it a stop on each of these. */
function LineNumber({ file, row: { line, kind } }: { file: ShownFile; row: PreviewRow }): JSX.Element {
  const skipped = settingOf(file, "skipRows");
  const chosen = skipped.includes(line);
  const skipRows = chosen ? skipped.filter((other) => other !== line) : [...skipped, line].sort((a, b) => a - b);
  return (
    <label>
      {(kind === "data" || chosen) && (
        <input
          type="checkbox"
          tabIndex={-1}
          aria-label={`Read line ${line}`}
          checked={!chosen}
          onChange={() => file.setFixed({ ...file.fixed, skipRows })}
        />
      )}
      {line}
    </label>
  );
}

function RowRoleSelect({ file, line }: { file: ShownFile; line: number }): JSX.Element {
  const own = file.fixed.rowRoles?.find((row) => row.line === line);
  const { role = "component" } = own ?? file.reading.settings.rowRoles.find((row) => row.line === line) ?? {};
  return (
    <select
      className="input"
      aria-label={`Role of line ${line}`}
      tabIndex={own || role !== "component" ? 0 : -1}
      data-guessed={!own}
      data-plain={!own && role === "component"}
      value={role}
      onChange={({ target }) =>
        file.setFixed(withChoice(file.fixed, { rowRoles: [{ line, role: target.value as RowRole }] }))
      }
    >
      {optionsOf(ROW_ROLE_OPTIONS)}
    </select>
  );
}

export function FileAsItIs({ file, problems }: { file: ShownFile; problems: Problem[] }): JSX.Element {
  const { columns, rows } = file.reading.preview;
  const [wantedFirst, setFirst] = useState(0);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), columns.length);
  const first = wantedFirst < width ? wantedFirst : 0;
  const shown = Array.from({ length: Math.min(COLUMNS_AT_ONCE, width - first) }, (_, i) => first + i);
  const { roles, rowRoles, ...unnamed } = file.fixed;
  const { holds, layout } = file.reading.settings;
  const rowsHaveRoles = holds.includes("classification") && holds.includes("weights") && layout !== "turned";
  const faults = new Map(problems.map(({ line, message }) => [line, message]));
  return (
    <section className="import-pane" aria-label="The file as it is">
      <header>
        <h3>The file as it is</h3>
        {roles || rowRoles ? (
          <button type="button" className="link" onClick={() => file.setFixed(unnamed)}>
            Guess roles again
          </button>
        ) : (
          <small className="tone-muted">Roles are guessed</small>
        )}
        {width > COLUMNS_AT_ONCE && (
          <>
            <span className="spacer" />
            <span className="tone-muted">
              {first + 1}–{first + shown.length} of {width} columns
            </span>
            <IconButton
              icon={ChevronLeft}
              label="Earlier columns"
              disabled={first === 0}
              onClick={() => setFirst(first - COLUMNS_AT_ONCE)}
            />
            <IconButton
              icon={ChevronRight}
              label="Later columns"
              disabled={first + shown.length === width}
              onClick={() => setFirst(first + COLUMNS_AT_ONCE)}
            />
          </>
        )}
      </header>
      <div className="scroll-box" tabIndex={0} role="group" aria-label="Lines of the file">
        <table className="plain-table import-lines">
          <thead>
            <tr>
              <th scope="col">Line</th>
              {rowsHaveRoles && <td />}
              {shown.map((column) => (
                <td key={column}>{column < columns.length && <RoleSelect file={file} column={column} />}</td>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, i) => (
              <Fragment key={i}>
                {row.line > (rows[i - 1]?.line ?? 0) + 1 && (
                  <tr className="tone-muted">
                    <th scope="row">⋮</th>
                    <td colSpan={shown.length + Number(rowsHaveRoles)} />
                  </tr>
                )}
                <tr data-kind={row.kind} data-faulty={faults.has(row.line)} title={faults.get(row.line)}>
                  <th scope="row">
                    <LineNumber file={file} row={row} />
                  </th>
                  {rowsHaveRoles && (
                    <td className="import-row-role">
                      {(row.kind === "data" ||
                        file.reading.settings.rowRoles.some(({ line }) => line === row.line)) && (
                        <RowRoleSelect file={file} line={row.line} />
                      )}
                    </td>
                  )}
                  {row.kind === "skipped" ? (
                    <td colSpan={shown.length} className="import-skipped">
                      <span className="badge">Skipped: {row.reason}</span>{" "}
                      {shown.flatMap((column) => row.cells[column] || []).join(" · ")}
                    </td>
                  ) : (
                    shown.map((column) => (
                      <td
                        key={column}
                        data-role={columns[column]?.role}
                        title={row.cells[column]?.length > 24 ? row.cells[column] : undefined}
                      >
                        {row.cells[column]}
                      </td>
                    ))
                  )}
                </tr>
              </Fragment>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
