import type { Stage } from "./plan";
import { meanOver } from "./price-index";
import { emptyRows } from "./rows";
import type { Series } from "./series";

/** Which index is explained, in which periods, and on which reference periods. */
export interface EffectTarget {
  target: number;
  periods: readonly number[];
  reference: readonly number[];
}

/**
 * Gives, for a node and each period asked, the fraction by which the target's index moves for each unit of share that
 * the node gains in one basket: Xᵢ / I − 1, both taken since that basket's link. On a reference, the same fraction in
 * the reference periods is taken off, and it is given last.
 */
export function sensitivities(
  series: Series,
  basket: number,
  { target, periods, reference }: EffectTarget,
): (at: number, into: Float64Array) => void {
  const { first, end } = series.plan.baskets[basket];
  const [whole, levels, growth] = emptyRows(3, series.plan.periodCount);
  series.growth(target, whole);
  series.levels(target, levels);
  const referenceSum = meanOver(levels, reference) * reference.length;
  const gap = (t: number): number => (t < first ? 0 : growth[Math.min(t, end - 1)] / whole[Math.min(t, end - 1)] - 1);
  return (at, into) => {
    series.growth(at, growth);
    let inReference = 0;
    for (const t of reference) inReference += (levels[t] * gap(t)) / referenceSum;
    for (let i = 0; i < periods.length; i++) into[i] = gap(periods[i]) - inReference;
    into[periods.length] = inReference;
  };
}

/** The leaves and supplied groups that a node's index is made of in one basket. */
export function partsOf({ tree: { shape, members, places }, given }: Stage, target: number): Int32Array {
  const parts: number[] = [];
  const top = places[target];
  for (let place = top; top >= 0 && place < shape.end[top];) {
    if (given[members[place]]) parts.push(members[place]);
    place = given[members[place]] ? shape.end[place] : place + 1;
  }
  return Int32Array.from(parts);
}
