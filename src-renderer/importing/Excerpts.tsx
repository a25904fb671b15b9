import { type JSX, useState } from "react";
import type { Content } from "../../src-main/contract/import-settings";
import type { Excerpt } from "../../src-main/contract/importing-plan";
import { counted, shownNumber } from "../shell/locale";
import { Choice } from "../ui/Select";
import { CONTENT_NAMES } from "./words";

const INDENT_PIXELS = 14;
const DEEPEST_INDENT = 12;

function ExcerptTable({ excerpt: { columns, rows, moreRows } }: { excerpt: Excerpt }): JSX.Element {
  const classOf = (column: number): string | undefined => (columns[column].decimals === null ? undefined : "figure");
  return (
    <table className="plain-table import-excerpt">
      <thead>
        <tr>
          {columns.map(({ name }, column) => (
            <th key={column} scope="col" className={classOf(column)} title={name}>
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ depth, group, cells }, row) => (
          <tr key={row} data-group={group}>
            {cells.map((cell, column) => (
              <td
                key={column}
                className={classOf(column)}
                title={typeof cell === "string" ? cell : undefined}
                style={column === 0 ? { textIndent: Math.min(depth, DEEPEST_INDENT) * INDENT_PIXELS } : undefined}
              >
                {typeof cell === "number"
                  ? shownNumber(cell, { decimals: columns[column].decimals!, thousands: "\u202f" })
                  : cell}
              </td>
            ))}
          </tr>
        ))}
        {moreRows > 0 && (
          <tr>
            <td colSpan={columns.length} className="tone-muted">
              And {counted(moreRows, "more row")}
            </td>
          </tr>
        )}
      </tbody>
    </table>
  );
}

export function Excerpts({ excerpts, whole }: { excerpts: Excerpt[]; whole: boolean }): JSX.Element {
  const [content, setContent] = useState<Content>();
  const excerpt = excerpts.find((other) => other.content === content) ?? excerpts.at(0);
  return (
    <section className="import-pane" aria-label="What it becomes">
      <header>
        <h3>What it becomes</h3>
        {excerpts.length > 1 && (
          <Choice
            inline
            label="Part to show"
            value={excerpt!.content}
            options={excerpts.map((other) => ({ value: other.content, label: CONTENT_NAMES[other.content] }))}
            onChange={setContent}
          />
        )}
        {excerpt && <span className="tone-muted">{whole ? excerpt.caption : `So far: ${excerpt.caption}`}</span>}
      </header>
      <div className="scroll-box" tabIndex={0} role="group" aria-label="Rows as they are read">
        {excerpt ? (
          <ExcerptTable excerpt={excerpt} />
        ) : (
          <p className="import-nothing tone-muted">Nothing can be read with these settings.</p>
        )}
      </div>
    </section>
  );
}
