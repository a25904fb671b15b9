import type { Mark } from "../contract/cells";
import { repeatsLabel } from "../contract/node-names";
import { type DecimalMark, editableNumber, formatNumber } from "../contract/number-format";
import { Refusal, type ReportProgress } from "../contract/problem";
import { DEFAULT_THEME, type TableTheme, themeVariables } from "../contract/table-theme";
import { isLeaf, levelsWithin } from "../engine/hierarchy";
import type { Sheet, SheetColumn } from "../sheets/sheet";
import { inChunks } from "./chunks";
import { escapeHtml } from "./escape-html";
import { writtenColumns } from "./excerpt";
import foldSource from "./page/fold.js?raw";

export interface TableOptions {
  theme?: TableTheme;
  decimalMark?: DecimalMark;
  /** The element of its title. By default it is one section among others. */
  heading?: "h1" | "h2";
  /** Whether the group with this node id starts unfolded. By default the top levels do. */
  isOpen?: (id: number) => boolean;
}

/** A browser reads CR LF as LF, and the page's policy names this script by its hash. */
export const FOLD_SCRIPT = foldSource.replaceAll("\r", "");

/** Past this a browser takes minutes to open the page. */
const MOST_CELLS = 3_000_000;
/** A table that is too wide for upright paper is turned, and then shrunk to fit. */
const PAPER_PIXELS = { upright: 720, across: 940 };
const MOST_ROWS_OPEN = 200;
const MOST_LEVEL_BUTTONS = 6;
const MOST_INDENTS = 30;

const SIGNS: Record<Mark, { sign: string; meaning: string }> = {
  imputed: { sign: "≈", meaning: "imputed" },
  overridden: { sign: "*", meaning: "typed over the computed value" },
  supplied: { sign: "†", meaning: "supplied, not computed" },
  edited: { sign: "•", meaning: "edited" },
  locked: { sign: "‡", meaning: "locked" },
  problem: { sign: "!", meaning: "has a problem" },
};

function levelButtons(levels: number): string {
  if (levels < 2) return "";
  const numbered = Array.from({ length: Math.min(levels - 1, MOST_LEVEL_BUTTONS) }, (_, i) => i + 1).map(
    (level) =>
      `<button type="button" value="${level}" aria-label="Show ${level} of ${levels} levels">${level}</button>`,
  );
  const all = `<button type="button" value="${levels}" aria-label="Show all levels">All</button>`;
  return `<div class="wb-levels">Levels ${numbered.join("")}${all}</div>`;
}

const attribute = (name: string, value: string | undefined): string => (value ? ` ${name}="${escapeHtml(value)}"` : "");

function headerCell({ header, kind, width, tip }: SheetColumn, i: number): string {
  const size = `${i === 0 ? "min-width" : "width"}:${Math.round(i === 0 ? Math.min(width, 420) : width)}px`;
  const align = attribute("class", kind === "text" ? "wb-text" : "");
  return `<th scope="col"${align}${attribute("title", tip)} style="${size}">${escapeHtml(header)}</th>`;
}

/** A cell's signs join `marks`, for the key under the table. */
function dataCell(column: SheetColumn, at: number, decimalMark: DecimalMark, marks: Set<Mark>): string {
  const value = column.value(at);
  const look = column.look?.(at, decimalMark) ?? {};
  const figure = (number: number): string =>
    column.format ? formatNumber(number, column.format, decimalMark) : editableNumber(number, decimalMark);
  const text = look.text ?? (typeof value === "string" ? value : figure(value));
  look.marks?.forEach((mark) => marks.add(mark));
  const signs = look.marks?.length
    ? `<span class="wb-sign">${look.marks.map((mark) => SIGNS[mark].sign).join("")}</span>`
    : "";
  const classes = [column.kind === "text" && "wb-text", look.tone && `wb-${look.tone}`].filter(Boolean).join(" ");
  return `<td${attribute("class", classes)}${attribute("title", look.tip)}>${signs}${escapeHtml(text)}</td>`;
}

/** One table whose groups fold. It needs the rules of `page/table.css` somewhere in the page. */
export function* tableHtml(sheet: Sheet, options: TableOptions, report?: ReportProgress): Generator<string> {
  const { tree } = sheet;
  const { theme = DEFAULT_THEME, decimalMark = ".", heading = "h2" } = options;
  const columns = writtenColumns(sheet).filter(({ key }) => !sheet.showsCodes || key !== "code");
  if (tree.size * columns.length > MOST_CELLS)
    throw new Refusal(
      `The limit is ${MOST_CELLS.toLocaleString("en")} cells in a web page, and this needs ` +
        `${(tree.size * columns.length).toLocaleString("en")}. Export fewer rows, or a workbook or CSV.`,
    );
  const levels = Math.max(2, levelsWithin(tree, MOST_ROWS_OPEN));
  const isOpen = (at: number): boolean => options.isOpen?.(tree.ids[at]) ?? tree.depth[at] + 1 < levels;
  const marks = new Set<Mark>();
  let hiddenUntil = 0;

  function rowHtml(at: number): string {
    const group = !isLeaf(tree, at);
    const hidden = at < hiddenUntil;
    if (group && !hidden && !isOpen(at)) hiddenUntil = tree.end[at];
    const cells = columns
      .slice(tree.levels > 1 || sheet.showsCodes ? 1 : 0)
      .map((column) => dataCell(column, at, decimalMark, marks));
    const rowHeader = cells.length < columns.length ? nameCell(sheet, at, group ? isOpen(at) : null) : "";
    const traits = `${group ? ' class="wb-group"' : ""}${hidden ? " hidden" : ""}`;
    return `<tr data-level="${tree.depth[at] + 1}"${traits}>${rowHeader}${cells.join("")}</tr>\n`;
  }

  const width = (columns.reduce((sum, column) => sum + column.width, 0) * theme.fontSize) / DEFAULT_THEME.fontSize;
  const sizes = {
    "--table-columns-width": `${Math.round(width)}px`,
    "--table-print-zoom": Math.min(1, PAPER_PIXELS.across / width).toFixed(3),
  };
  const variables = Object.entries({ ...themeVariables(theme), ...sizes }).map(([name, value]) => `${name}:${value}`);
  const title = escapeHtml(sheet.title);
  yield `<div class="weighbridge-table${width > PAPER_PIXELS.upright ? " wb-wide" : ""}"${attribute("style", variables.join(";"))}>
${tree.levels > 1 ? `<script>${FOLD_SCRIPT}</script>` : ""}
<div class="wb-bar"><${heading} class="wb-title">${title}</${heading}>${levelButtons(tree.levels)}</div>
${sheet.caption ? `<p class="wb-caption">${escapeHtml(sheet.caption)}</p>\n` : ""}<div class="wb-scroll" role="group" aria-label="${title}" tabindex="0"><table aria-label="${title}">
<thead><tr>${columns.map(headerCell).join("")}</tr></thead>
<tbody>\n`;
  yield* inChunks(tree.size, rowHtml, report);
  const key = [...marks].map((mark) => `${SIGNS[mark].sign} ${SIGNS[mark].meaning}`).join("&emsp;");
  yield `</tbody>\n</table></div>\n${key && `<p class="wb-key">${key}</p>\n`}</div>\n`;
}

/** `open` is null for a leaf. */
function nameCell({ tree, columns, showsCodes }: Sheet, at: number, open: boolean | null): string {
  const [code, label] = [tree.codes[at], String(columns[0].value(at))];
  const coded = showsCodes && label !== "" && !repeatsLabel(code, label);
  const name = coded
    ? `<span class="wb-code">${escapeHtml(code)}</span> ${escapeHtml(label)}`
    : escapeHtml(label || (showsCodes ? code : "(blank)"));
  const content = open === null ? name : `<button type="button" aria-expanded="${open}">${name}</button>`;
  return `<th scope="row" style="--depth:${Math.min(tree.depth[at], MOST_INDENTS)}">${content}</th>`;
}
