import { isYear } from "../cells/period-spelling";
import type { Plan } from "./plan";
import { holdsMeasures, areCloseInSize, namesOf, quantile, sortedFigures } from "./profile";

/** Any file can be read as a table to roll up, so that reading proves nothing. Warns where it looks like series. */
export function warnIfTableHoldsSeries({ frame: { columns }, findings }: Plan): void {
  const dated = columns.filter(({ period }) => period !== null && !isYear(period));
  const likeIndexes = columns.slice(0, 100).filter((column) => {
    const sorted =
      holdsMeasures(column) && column.cells.some((cell) => /\d[.,]\d/.test(cell)) ? sortedFigures([column]) : [];
    return sorted.length > 4 && areCloseInSize(sorted) && Math.abs(quantile(sorted, 0.5) - 125) < 45;
  });
  const sign =
    dated.length > 3
      ? `periods head the columns ${namesOf(dated, 3)}`
      : likeIndexes.length > 0 && `the figures in ${namesOf(likeIndexes, 3)} lie near 100`;
  if (sign)
    findings.warn(
      `It is read as a table to roll up, so no index is computed from it, but ${sign}. If it holds indexes or prices, say so, and name their columns.`,
    );
}
