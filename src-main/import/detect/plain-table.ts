import { isYear } from "../cells/period-spelling";
import { askWhatItHolds } from "./contents-question";
import { askIfColumnsAreLevels, holdsAmounts } from "./level-columns";
import type { Plan } from "./plan";
import { holdsMeasures, areCloseInSize, namesOf, quantile, sortedFigures } from "./profile";
import { reportVerdict } from "./report-verdicts";

/** Any file can be read as a table to roll up, so that reading proves nothing. Asks where it looks like series, or like a classification. */
export function askWhatTableHolds(plan: Plan): void {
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
  if (sign)
    reportVerdict(
      plan,
      askWhatItHolds(plan, `It is read as a table to roll up, so no index is computed from it, but ${sign}.`),
    );
  else if (!columns.some(holdsAmounts))
    for (const verdict of askIfColumnsAreLevels(plan, "The rows are read as a table to roll up"))
      reportVerdict(plan, verdict);
}
