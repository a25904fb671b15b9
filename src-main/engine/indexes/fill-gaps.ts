import type { LeafIndexes } from "./plan";

/**
 * Fills a leaf's gaps from a donor, or with no change where there is none. A fixed-base leaf carries its last level on
 * with the donor's change, and takes the donor's level until it has one. The donor's figures are on 1.
 */
export function fillGaps(
  { kind, scale }: LeafIndexes,
  row: Float64Array,
  donor: { relatives: Float64Array; levels: Float64Array } | null,
): Float64Array {
  if (row.every((value) => value > 0)) return row;
  const filled = row.slice();
  for (let t = 0; t < filled.length; t++) {
    if (filled[t] > 0) continue;
    const change = donor ? donor.relatives[t] : 1;
    if (kind === "period-on-period") filled[t] = scale * change;
    else filled[t] = filled[t - 1] > 0 ? filled[t - 1] * change : scale * (donor?.levels[t] ?? NaN);
  }
  return filled;
}
