import { isYear } from "../cells/period-spelling";
import { onlyCount, prefixParents } from "../hierarchy/prefixes";
import { askWhatItHolds } from "./contents-question";
import { type Column, filledOf } from "./frame";
import type { Plan } from "./plan";
import { holdsMeasures, areCloseInSize, namesOf, quantile, sortedFigures } from "./profile";
import { reportVerdict } from "./report-verdicts";

/** Whether most of a column's codes stand under an earlier one that begins them. */
function nestsByPrefix(column: Column): boolean {
  const codes = column.hint === "code" ? [...new Set(filledOf(column))] : [];
  return (
    codes.length > 9 &&
    !onlyCount(codes) &&
    prefixParents(codes).filter((parent, entry) => parent >= 0 && parent < entry).length > codes.length * 0.75
  );
}

/** Any file can be read as a table to roll up, so that reading proves nothing. Asks where it looks like series. */
export function askIfTableHoldsSeries(plan: Plan): void {
  const { columns } = plan.frame;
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
  const nested = columns.find(nestsByPrefix);
  if (nested)
    plan.findings.warn(
      `It is read as a table to roll up, but the codes in ${namesOf([nested])} begin one another, as in a classification. Check that no row is the total of others.`,
    );
  if (sign)
    reportVerdict(
      plan,
      askWhatItHolds(plan, `It is read as a table to roll up, so no index is computed from it, but ${sign}.`),
    );
}
