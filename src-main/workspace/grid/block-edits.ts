import Papa from "papaparse";
import { formatCount } from "../../contract/listed";
import { LOOKS_LIKE_FORMULA } from "../../contract/formula-guard";
import type { Block } from "../../contract/grid";
import { type Problem, Refusal } from "../../contract/problem";
import { isLeaf } from "../../engine/hierarchy";
import type { Change } from "../../project/store";
import type { CellEdit, CellPlace } from "../../sheets/sheet";
import { draftOf, type ShownSheet } from "./page";

/** The text crosses to the page as one message, which must not freeze it. */
const MOST_COPIED_CELLS = 2_000_000;

function clipped({ sheet, visible }: ShownSheet, block: Block): Block {
  return {
    ...block,
    bottom: Math.min(block.bottom, visible.positions.length - 1),
    right: Math.min(block.right, sheet.columns.length - 1),
  };
}

/** One edit for each cell of a block. */
function editsOf(
  shown: ShownSheet,
  block: Block,
  textAt: (row: number, column: number) => string | undefined,
): CellEdit[] {
  const { top, bottom, left, right } = clipped(shown, block);
  const edits: CellEdit[] = [];
  for (let row = top; row <= bottom; row++) {
    for (let column = left; column <= right; column++) {
      const text = textAt(row, column);
      if (text !== undefined)
        edits.push({ at: shown.visible.positions[row], column: shown.sheet.columns[column].key, text });
    }
  }
  return edits;
}

/** Null where every cell holds its text already. A cell that cannot be edited refuses the whole change. */
export function changeFrom({ sheet, mark }: ShownSheet, edits: CellEdit[]): Change | null {
  const columns = new Map(sheet.columns.map((column) => [column.key, column]));
  const problems: Problem[] = [];
  const kept: CellPlace[] = [];
  const changed = edits.filter(({ at, column: key, text }) => {
    const column = columns.get(key);
    if (!column) throw new Refusal("That column is no longer in the view.");
    if (text === draftOf(column, at, mark)) {
      if (column.editable?.(at)) kept.push({ at, column: key });
      return false;
    }
    if (!column.editable?.(at))
      problems.push({ code: sheet.tree.codes[at], message: `${column.header} cannot be edited here.` });
    return true;
  });
  if (problems.length > 0) throw new Refusal(problems);
  return changed.length > 0 && sheet.edit ? sheet.edit(changed, mark, kept) : null;
}

/** Tab-separated, as Excel takes it, with figures at full precision. */
export function copyBlock(shown: ShownSheet, block: Block): string {
  const { top, bottom, left, right } = clipped(shown, block);
  if ((bottom - top + 1) * (right - left + 1) > MOST_COPIED_CELLS) {
    throw new Refusal(`The clipboard takes up to ${formatCount(MOST_COPIED_CELLS)} cells. Export the view instead.`);
  }
  const columns = shown.sheet.columns.slice(left, right + 1);
  const lines = Array.from(shown.visible.positions.subarray(top, bottom + 1), (at) =>
    columns.map((column) => {
      const text = draftOf(column, at, shown.mark);
      return typeof column.value(at) === "string" && LOOKS_LIKE_FORMULA.test(text) ? `'${text}` : text;
    }),
  );
  return `${Papa.unparse(lines, { delimiter: "\t", newline: "\r\n" })}\r\n`;
}

/** Excel ends each row with a line end, so only the last one is dropped: a blank cell before it is a blank. */
export function clipboardRows(text: string): string[][] {
  const body = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const parsed = Papa.parse<string[]>(body, { delimiter: "\t", newline: "\n" });
  // Excel quotes only cells that hold a tab or a line end, so a stray quotation mark is part of the text.
  const rows = parsed.errors.length > 0 || body === "" ? body.split("\n").map((line) => line.split("\t")) : parsed.data;
  return rows.map((row) =>
    row.map((cell) => (cell.startsWith("'") && LOOKS_LIKE_FORMULA.test(cell) ? cell.slice(1) : cell)),
  );
}

export const widthOfRows = (rows: string[][]): number => rows.reduce((widest, row) => Math.max(widest, row.length), 0);

/** A selection that is a whole multiple of what was copied is tiled with it, as in a spreadsheet. */
export const pastedSpan = (chosen: number, copied: number): number => (chosen % copied === 0 ? chosen : copied);

export function pasteBlock(shown: ShownSheet, selected: Block, rows: string[][]): { block: Block; edits: CellEdit[] } {
  const width = widthOfRows(rows);
  const { top, left } = selected;
  const block = {
    top,
    left,
    bottom: top + pastedSpan(selected.bottom - top + 1, rows.length) - 1,
    right: left + pastedSpan(selected.right - left + 1, width) - 1,
  };
  const room = clipped(shown, block);
  if (room.bottom < block.bottom) {
    throw new Refusal(
      `The clipboard has ${rows.length} rows, but only ${room.bottom - top + 1} are showing from here down. ${shown.sheet.withRows ? "Open more levels or, to add rows, paste their names first and below the last row" : "Open more levels, or use Import"}.`,
    );
  }
  if (room.right < block.right) {
    throw new Refusal(`The clipboard has ${width} columns, but there are only ${room.right - left + 1} from here on.`);
  }
  return {
    block,
    edits: editsOf(shown, block, (row, column) => rows[(row - top) % rows.length][(column - left) % width]),
  };
}

/** Cells that cannot be edited are passed over, as are the figures of groups whose children are showing. */
function fillEdits(shown: ShownSheet, block: Block, textOf: (column: number) => string): CellEdit[] {
  const { sheet, visible } = shown;
  const edits = editsOf(shown, block, (row, index) => {
    const [at, column] = [visible.positions[row], sheet.columns[index]];
    const subtotal =
      column.kind === "number" && !sheet.list && !isLeaf(sheet.tree, at) && visible.open[at] && row < block.bottom;
    return column.editable?.(at) && !subtotal ? textOf(index) : undefined;
  });
  if (edits.length === 0) throw new Refusal("None of the selected cells can be edited.");
  return edits;
}

export function clearBlock(shown: ShownSheet, block: Block): CellEdit[] {
  return fillEdits(shown, block, () => "");
}

/** Repeats the block's first row down it. A block of one row takes the row above. */
export function fillBlockDown(shown: ShownSheet, block: Block): CellEdit[] {
  const from = block.top === block.bottom ? block.top - 1 : block.top;
  const at = shown.visible.positions[from];
  if (at === undefined) throw new Refusal("There is no row above to fill from.");
  return fillEdits(shown, { ...block, top: from + 1 }, (column) =>
    draftOf(shown.sheet.columns[column], at, shown.mark),
  );
}

export interface TextReplacement {
  column: string;
  find: string;
  replacement: string;
  matchCase: boolean;
  wholeCell: boolean;
}

/** Covers the branch in focus or the whole tree, folded rows included. */
export function replaceEdits(
  { sheet, visible, mark }: ShownSheet,
  { column: key, find, replacement, matchCase, wholeCell }: TextReplacement,
): CellEdit[] {
  const column = sheet.columns.find((other) => other.key === key);
  if (!column) throw new Refusal("That column is no longer in the view.");
  const literal = find.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const pattern = new RegExp(wholeCell ? `^${literal}$` : literal, matchCase ? "g" : "gi");
  const [first, end] = visible.branch < 0 ? [0, sheet.tree.size] : [visible.branch, sheet.tree.end[visible.branch]];
  const edits: CellEdit[] = [];
  for (let at = first; at < end; at++) {
    if (!column.editable?.(at)) continue;
    const old = draftOf(column, at, mark);
    const text = old.replace(pattern, () => replacement);
    if (text !== old) edits.push({ at, column: key, text });
  }
  return edits;
}
