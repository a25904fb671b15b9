import { doubtAmong, type DoubtfulFigure } from "../../contract/doubtful-figure";
import type { Block } from "../../contract/grid";
import { sequence } from "../../engine/hierarchy";
import { pastedSpan, widthOfRows } from "./block-edits";
import type { ShownSheet } from "./page";

/** The first figure that a paste would put into a column of numbers, and that reads differently with each decimal mark. */
export function doubtfulFigure(
  { sheet, mark }: ShownSheet,
  { left, right }: Block,
  rows: string[][],
): DoubtfulFigure | null {
  const width = widthOfRows(rows);
  const offsets = [...sequence(pastedSpan(right - left + 1, width))].filter(
    (offset) => sheet.columns[left + offset]?.kind === "number",
  );
  return doubtAmong(
    rows.flatMap((row) => offsets.map((offset) => row[offset % width] ?? "")),
    mark,
  );
}
