import type { SpecialAggregate } from "../../contract/indexes-methods";
import type { Revisions } from "../../contract/problem";
import type { Document } from "../document";
import { findPosition, nameOf } from "../tree";
import { calculationOf } from "./calculation";
import { specialFigures } from "./specials";

const MOST_LISTED = 10;
const ROUNDING = 1e-9;

export const noRevisions = (): Revisions => ({ count: 0, published: false, largest: [] });

export function differs(before: number, after: number): boolean {
  return Number.isNaN(before) ? !Number.isNaN(after) : !(Math.abs(after - before) <= ROUNDING * before);
}

/** A special aggregate stands among the nodes' ids as a number below 0. */
export const idOfSpecial = ({ id }: SpecialAggregate): number => -1 - id;

/** Reads an index by its id, in these periods. The row that it gives is filled anew by the next call. */
export function levelsOn(document: Document, periods: readonly string[]): (id: number) => Float64Array {
  const calculation = calculationOf(document);
  const columns = periods.map((label) => calculation?.periods.indexOf(label) ?? -1);
  const [own, row] = [new Float64Array(calculation?.periods.length ?? 0), new Float64Array(periods.length)];
  return (id) => {
    const special = id < 0 && document.method.specials.find((one) => idOfSpecial(one) === id);
    const at = !calculation ? -1 : special ? 0 : findPosition(calculation.tree, id);
    if (at < 0) return row.fill(NaN);
    (special ? specialFigures(calculation!, special) : calculation!).levels(at, own);
    for (let t = 0; t < row.length; t++) row[t] = columns[t] < 0 ? NaN : own[columns[t]];
    return row;
  };
}

/** Counts the figures that are changed or taken away, and lists each row's largest, largest first. */
export function tallyRevisions(
  periods: readonly string[],
  rowCount: number,
  rowOf: (row: number) => { name: () => string; before: Float64Array; after: Float64Array },
): Revisions {
  let count = 0;
  const found: { name: () => string; t: number; size: number; before: number; after: number }[] = [];
  for (let row = 0; row < rowCount; row++) {
    const { name, before, after } = rowOf(row);
    let [largest, size] = [-1, 0];
    for (let t = 0; t < before.length; t++) {
      if (Number.isNaN(before[t]) || !differs(before[t], after[t])) continue;
      count++;
      const own = Math.abs(after[t] - before[t]) || 0;
      if (own >= size) [largest, size] = [t, own];
    }
    if (largest >= 0) found.push({ name, t: largest, size, before: before[largest], after: after[largest] });
  }
  const largest = found
    .sort((a, b) => b.size - a.size)
    .slice(0, MOST_LISTED)
    .map(({ name, t, before, after }) => ({ name: name(), period: periods[t], before, after: after || null }));
  return { count, published: false, largest };
}

/** The index figures of one document that another changes or takes away. */
export function revisionsBetween(before: Document, after: Document): Revisions {
  const [old, now] = [calculationOf(before), calculationOf(after)];
  if (!old || old === now) return noRevisions();
  const { tree, periods } = old;
  const [was, is] = [levelsOn(before, periods), levelsOn(after, periods)];
  return tallyRevisions(periods, tree.size, (at) => ({
    name: () => nameOf(tree, at),
    before: was(tree.ids[at]),
    after: is(tree.ids[at]),
  }));
}

/** The same for an import. It is null where no basket has changed, as revised data are told of value by value. */
export function revisionsByWeights(before: Document, after: Document): Revisions | null {
  const untouched = before.classification === after.classification && before.weightSets === after.weightSets;
  const revisions = untouched ? null : revisionsBetween(before, after);
  return revisions?.count ? revisions : null;
}
