import { type DecimalMark, parseTypedNumber } from "./number-format";

/** A figure such as `12,345`, and its value with each decimal mark. */
export interface DoubtfulFigure {
  text: string;
  values: Record<DecimalMark, number>;
}

/** The first cell that is a number with either decimal mark. Null if some cell is one only with `mark`, which settles it. */
export function doubtAmong(cells: readonly string[], mark: DecimalMark): DoubtfulFigure | null {
  let doubtful: DoubtfulFigure | null = null;
  for (const cell of cells) {
    // Signs, currencies and per cent read the same either way.
    const text = /\d(?:.*\d)?/.exec(cell)?.[0] ?? "";
    if (!/[.,]/.test(text)) continue;
    const [point, comma] = [parseTypedNumber(text, "."), parseTypedNumber(text, ",")];
    if (point !== undefined && comma !== undefined) doubtful ??= { text, values: { ".": point, ",": comma } };
    else if ((mark === "." ? point : comma) !== undefined) return null;
  }
  return doubtful;
}

/** The two readings differ by a factor of 1,000. Past its root, the smaller is the nearer to the usual size. */
const LIKELY_SLIP = Math.sqrt(1000);

/** A message for a figure such as `1,250` that would be read as thousands, where `usual` suggests decimals. Else null. */
export function slipOfMark(typed: string, mark: DecimalMark, usual: number): string | null {
  const doubt = doubtAmong([typed], mark);
  if (!doubt || doubt.text.includes(mark)) return null;
  const whole = doubt.values[mark];
  if (!(whole > LIKELY_SLIP * usual)) return null;
  const name = mark === "." ? "point" : "comma";
  return `“${doubt.text}” would be read as ${whole}. Decimals take a ${name} here. If you mean ${whole}, type it with no mark.`;
}
