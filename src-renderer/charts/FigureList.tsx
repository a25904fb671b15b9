import { type JSX, useEffect, useRef } from "react";

interface FigureRow {
  id: number | null;
  name: string;
  colour: string;
  figures: string[];
}

/** In characters. A longer header wraps, so that it leaves room for the names. */
const LONGEST_ON_A_LINE = 14;

interface Props {
  headers: string[];
  rows: FigureRow[];
  selected: number | null;
  select: (node: number) => void;
}

/** The chart's key and its exact figures, and the way to drill down by keyboard. */
export function FigureList({ headers, rows, selected, select }: Props): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const ids = rows.map(({ id }) => id).join();
  // Drilling down takes away the button that had the focus.
  useEffect(() => {
    if (document.activeElement === document.body) list.current?.focus();
    list.current?.scrollTo(0, 0);
  }, [ids]);
  return (
    <div ref={list} className="chart-figures" role="group" aria-label="Figures in the chart" tabIndex={-1}>
      <table className="plain-table">
        <thead>
          <tr>
            <th scope="col">Name</th>
            {headers.map((header, i) => (
              <th key={i} scope="col" className={header.length > LONGEST_ON_A_LINE ? "figure long-header" : "figure"}>
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ id, name, colour, figures }) => (
            <tr key={id} aria-current={(id !== null && id === selected) || undefined}>
              <th scope="row">
                <button type="button" title={name} disabled={id === null} onClick={() => select(id!)}>
                  <span className="chart-swatch" style={{ background: colour }} />
                  {name}
                </button>
              </th>
              {figures.map((figure, i) => (
                <td key={i} className="figure">
                  {figure}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
