import type { Block, DoubtfulFigure } from "../../contract/grid";
import { parseTypedNumber } from "../../contract/number-format";
import { pastedSpan } from "./block-edits";
import type { Shown } from "./page";

/**
 * The first figure of a paste that has one value with a decimal point and another with a decimal comma, as `12,345`
 * has. There is no doubt where another figure can be read only with the window's own mark.
 */
export function doubtfulFigure(
  { sheet, mark }: Shown,
  { left, right }: Block,
  rows: string[][],
): DoubtfulFigure | null {
  let doubtful: DoubtfulFigure | null = null;
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const end = left + pastedSpan(right - left + 1, width);
  for (const row of rows) {
    for (let column = left; column < end; column++) {
      if (sheet.columns[column]?.kind !== "number") continue;
      // Signs, currencies and per cent read the same either way.
      const text = /\d(?:.*\d)?/.exec(row[(column - left) % width] ?? "")?.[0] ?? "";
      if (!/[.,]/.test(text)) continue;
      const [point, comma] = [parseTypedNumber(text, "."), parseTypedNumber(text, ",")];
      if (point !== undefined && comma !== undefined) doubtful ??= { text, values: { ".": point, ",": comma } };
      else if ((mark === "." ? point : comma) !== undefined) return null;
    }
  }
  return doubtful;
}
