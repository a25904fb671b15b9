import type { Block, Folding } from "../../contract/grid";
import { Refusal } from "../../contract/problem";
import type { View } from "../../contract/views";
import { isLeaf } from "../../engine/hierarchy";
import type { Change } from "../../project/store";
import { positionOf } from "../../project/tree";
import type { CellEdit } from "../../sheets/sheet";
import { sheetOf } from "../../sheets/sheet-of";
import { changeFrom, widthOfRows } from "./block-edits";
import type { ShownSheet } from "./page";

/**
 * Whether a paste into the first column adds rows. It does if it starts below the last row. It also does if it runs past
 * the last row, unless the view is folded, searched or sorted: then it was probably meant for the hidden rows.
 */
export function addsRows(
  { sheet, visible }: ShownSheet,
  { search, sort }: Folding,
  { top, left }: Block,
  rows: string[][],
): boolean {
  const { positions } = visible;
  if (!sheet.withRows || left > 0 || top + rows.length <= positions.length) return false;
  const plain = search === "" && sort === null;
  return (
    top >= positions.length ||
    (plain && positions.subarray(top).every((at) => isLeaf(sheet.tree, at) || visible.open[at]))
  );
}

/** Pastes over the rows from `top` down and adds the rest after the last, as one change. */
export function pasteWithNewRows(
  view: View,
  shown: ShownSheet,
  top: number,
  rows: string[][],
): { change: Change; block: Block } {
  const { sheet, visible } = shown;
  const width = widthOfRows(rows);
  if (width > sheet.columns.length)
    throw new Refusal(`The clipboard has ${width} columns, but the view has only ${sheet.columns.length}.`);
  const covered = Array.from(visible.positions.subarray(top), (at) => sheet.tree.ids[at]);
  const further = rows.slice(covered.length).filter((row) => row.some((cell) => cell.trim() !== ""));
  if (further.length === 0) throw new Refusal("The clipboard holds no row to add.");
  const total = further.find(([name]) => /^(?:grand |sub-?)?total:?$/i.test(name.trim()));
  if (total && further.length > 1)
    throw new Refusal(
      `The row “${total[0].trim()}” looks like a total, which would count twice. Copy the list without it.`,
    );

  const { ids, ...grown } = sheet.withRows!(further.length, visible.positions.at(-1) ?? -1);
  const larger = sheetOf(grown.document, view);
  const cellsOf = (id: number, cells: string[]): CellEdit[] =>
    cells.map((text, column) => ({ at: positionOf(larger.tree, id), column: sheet.columns[column].key, text }));
  // A new row keeps the code and the group that it was given unless the list has others, and computes its own formulas.
  const fills = ({ at, column, text }: CellEdit): boolean =>
    text.trim() !== "" && larger.columns.find(({ key }) => key === column)?.editable?.(at) === true;
  const edits = [
    ...covered.flatMap((id, row) => cellsOf(id, rows[row])),
    ...ids.flatMap((id, row) => cellsOf(id, further[row])).filter(fills),
  ];
  const edited = changeFrom({ ...shown, sheet: larger }, edits);
  const first = Math.min(top, visible.positions.length);
  return {
    change: { ...grown, ...edited, summary: grown.summary },
    block: { top: first, bottom: first + covered.length + further.length - 1, left: 0, right: width - 1 },
  };
}
