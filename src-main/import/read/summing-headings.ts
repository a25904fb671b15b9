import type { DataColumn } from "../../engine/data";
import { type Candidate, candidatesIn, partsCounter } from "./total-candidates";

/** A label that this share of the rows have, such as an identifier, is one that a heading lacks. */
const USUALLY_FILLED = 0.6;
const MOST_HEADINGS = 200;
/** Nothing but its figure marks such a row, so that must be the sum to within rounding. */
const TOLERANCE = 0.000002;
/** A figure with so many digits is no sum by chance. */
const LEAST_DIGITS = 6;

/** The rows that have a name and figures, but lack half or more of the labels that most rows have. */
function sparseRows(columns: DataColumn[], totals: ReadonlySet<number>): Candidate[] {
  const labels = columns.filter(({ numbers }) => !numbers);
  const rowCount = labels[0]?.texts.length ?? 0;
  const usual = labels.filter(({ texts }) => texts.filter(Boolean).length >= USUALLY_FILLED * rowCount);
  const sparse: Candidate[] = [];
  for (let row = 0; usual.length > 1 && row < rowCount && sparse.length <= MOST_HEADINGS; row++) {
    const filled = usual.filter(({ texts }) => texts[row] !== "");
    if (filled.length === 0 || filled.length > usual.length / 2 || totals.has(row)) continue;
    if (columns.some(({ numbers }) => numbers?.[row]))
      sparse.push({ row, label: filled[0].texts[row], column: filled[0], of: "" });
  }
  return sparse.length > MOST_HEADINGS ? [] : sparse;
}

/** The headings that carry the sum of the rows beside them. Round figures may add up by chance, but not in most such rows. */
export function summingHeadings(columns: DataColumn[]): number[] {
  const named = candidatesIn(columns).filter(({ unnamed }) => !unnamed);
  const sparse = sparseRows(columns, new Set(named.map(({ row }) => row)));
  if (sparse.length < 2) return [];
  const inOrder = [...named, ...sparse].sort((a, b) => a.row - b.row);
  const partsOf = partsCounter(columns, inOrder, columns[0].texts.length);
  const headings = sparse.filter((one) => partsOf(one, TOLERANCE) > 0);
  const branching = headings.filter((one) => partsOf(one, TOLERANCE) > 1);
  const isPrecise = ({ row }: Candidate): boolean =>
    columns.some(
      ({ numbers }) =>
        numbers &&
        String(numbers[row])
          .replace(/\D/g, "")
          .replace(/^0+|0+$/g, "").length >= LEAST_DIGITS,
    );
  const areSure = branching.length > 1 && (headings.length >= sparse.length / 2 || branching.every(isPrecise));
  return areSure ? headings.map(({ row }) => row) : [];
}
