import type { JSX } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import type { Block, GridQuery, Page, GridRow } from "../../src-main/contract/grid";
import { repeatsLabel } from "../../src-main/contract/node-names";
import { Refusal } from "../../src-main/contract/problem";
import { PRINT_COLOURS } from "../charts/colours";
import { imageOf } from "../charts/save-picture";
import { useCharts } from "../charts/state";
import { host } from "../host/connect";
import { ask } from "../shell/ask";
import { registeredViews } from "../shell/feature";
import { counted } from "../shell/locale";
import { notify } from "../shell/Notices";
import { useApp } from "../shell/state";
import { currentQuery, useGrid } from "../tree-grid/active-grid";
import { shownTime } from "./shown-time";

/** Over a hundred sheets. More is a job for Export. */
const MOST_ROWS = 5000;
/** The most that the workspace puts in a page. */
const ROWS_AT_A_TIME = 500;
/** Past this depth the indent would push the figures off the sheet. */
const DEEPEST_INDENT = 20;
/** As many as fit across a sheet in landscape. A view with more prints those that are on the screen. */
const MOST_COLUMNS = 13;

async function wholePage(query: GridQuery, shown: Page, viewport: Block): Promise<Page> {
  const { rowCount, columns } = shown;
  if (rowCount > MOST_ROWS)
    throw new Refusal(`The limit is ${counted(MOST_ROWS, "row")} on paper. Close some levels, or use Export.`);
  const lastLeft = Math.max(0, columns.length - MOST_COLUMNS);
  const left = viewport.right >= columns.length - 1 ? lastLeft : Math.min(viewport.left, lastLeft);
  const rows: GridRow[] = [];
  for (let top = 0; top < rowCount; top += ROWS_AT_A_TIME) {
    const bottom = Math.min(top + ROWS_AT_A_TIME, rowCount) - 1;
    const block = { top, bottom, left, right: left + MOST_COLUMNS - 1 };
    rows.push(...(await ask("grid.page", { query, block, follow: null })).rows);
  }
  return { ...shown, rows };
}

function PrintedView({ caption, page }: { caption: string; page: Page }): JSX.Element {
  const printable = page.columns.filter(({ kind }) => kind !== "sparkline");
  const [tree, ...columns] = printable.filter(({ key }) => page.rows[0]?.cells[key]);
  const leftOut = printable.length - columns.length - 1;
  return (
    <table>
      <caption>
        <strong>{caption}</strong>
        {leftOut > 0 && ` · ${counted(leftOut, "other column")} not printed`}
      </caption>
      <thead>
        <tr>
          {[tree, ...columns].map(({ key, header, kind }) => (
            <th key={key} className={`printed-${kind}`}>
              {header}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {page.rows.map(({ id, code, depth, state, cells }) => (
          <tr key={id} className={state === "open" ? "printed-group" : undefined}>
            <td style={{ paddingLeft: `${Math.min(depth, DEEPEST_INDENT)}em` }}>
              {page.showsCodes &&
                !columns.some(({ key }) => key === "code") &&
                !repeatsLabel(code, cells[tree.key].text) &&
                `${code} `}
              {cells[tree.key].text}
            </td>
            {columns.map(({ key, kind }) => (
              <td key={key} className={`printed-${kind}`}>
                {cells[key].marks?.includes("imputed") && "(imputed) "}
                {cells[key].text}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** The grid draws only the rows on the screen, and a chart is drawn to the window's size. Paper needs each whole. */
async function printableView(caption: string): Promise<JSX.Element | null> {
  const { picture } = useCharts.getState();
  if (picture) {
    const { src, alt } = await imageOf({ ...picture, colours: PRINT_COLOURS });
    return (
      <>
        <strong>{caption}</strong>
        <img src={src} alt={alt} />
      </>
    );
  }
  const query = currentQuery();
  const { page, viewport } = useGrid.getState();
  return query && page?.rowCount ? (
    <PrintedView caption={caption} page={await wholePage(query, page, viewport)} />
  ) : null;
}

/** Puts the printable view in the window's place while `print` runs. */
async function withPrintableView(print: (title: string) => void | Promise<void>): Promise<void> {
  const { summary, view } = useApp.getState();
  const title = `${summary?.name} – ${registeredViews().find(({ id }) => id === view)?.title}`;
  const printable = await printableView(`${title}, ${shownTime(new Date().toISOString())}`);
  if (!printable) return print(title);
  const sheet = Object.assign(document.createElement("div"), { className: "printed-view" });
  const root = createRoot(document.body.appendChild(sheet));
  try {
    flushSync(() => root.render(printable));
    await sheet.querySelector("img")?.decode();
    await print(title);
  } finally {
    root.unmount();
    sheet.remove();
  }
}

/** `window.print` returns once the page has been laid out for paper. */
export const printView = (): Promise<void> => withPrintableView(() => window.print());

export const saveViewAsPdf = (): Promise<void> =>
  withPrintableView(async (title) => {
    const reply = await host.savePdf?.(`${title}.pdf`);
    if (reply?.outcome === "refused") throw new Refusal(reply.problems);
    if (reply?.outcome === "done") notify(`Saved ${reply.answer}.`);
  });
