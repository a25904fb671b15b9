import { doubtAmong, type DoubtfulFigure } from "../../contract/doubtful-figure";
import type { Block } from "../../contract/grid";
import { sequence } from "../../engine/hierarchy";
import { pastedSpan } from "./block-edits";
import type { Shown } from "./page";

/** Among what a paste would put into columns of numbers. */
export function doubtfulFigure(
  { sheet, mark }: Shown,
  { left, right }: Block,
  rows: string[][],
): DoubtfulFigure | null {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const offsets = [...sequence(pastedSpan(right - left + 1, width))].filter(
    (offset) => sheet.columns[left + offset]?.kind === "number",
  );
  return doubtAmong(
    rows.flatMap((row) => offsets.map((offset) => row[offset % width] ?? "")),
    mark,
  );
}
