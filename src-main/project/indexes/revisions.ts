import type { Revisions } from "../../contract/problem";
import type { Document } from "../document";
import { findPosition, nameOf } from "../tree";
import { calculationOf } from "./calculation";

const MOST_LISTED = 10;
const ROUNDING = 1e-9;

/** The index figures of one document that another changes or takes away, with each node's largest, largest first. */
export function revisionsBetween(before: Document, after: Document): Revisions {
  const [old, now] = [calculationOf(before), calculationOf(after)];
  const revisions: Revisions = { count: 0, largest: [] };
  if (!old || old === now) return revisions;
  const columns = old.periods.map((label) => now?.periods.indexOf(label) ?? -1);
  const [was, is] = [new Float64Array(old.periods.length), new Float64Array(now?.periods.length ?? 0)];
  const found: { at: number; t: number; size: number; after: number }[] = [];
  for (let at = 0; at < old.tree.size; at++) {
    const position = now ? findPosition(now.tree, old.tree.ids[at]) : -1;
    old.levels(at, was);
    if (position < 0) is.fill(NaN);
    else now!.levels(position, is);
    let largest: (typeof found)[number] | undefined;
    for (let t = 0; t < was.length; t++) {
      const value = is[columns[t]] ?? NaN;
      if (Number.isNaN(was[t]) || Math.abs(value - was[t]) <= ROUNDING * was[t]) continue;
      revisions.count++;
      const size = Math.abs(value - was[t]) || 0;
      if (size >= (largest?.size ?? 0)) largest = { at, t, size, after: value };
    }
    if (largest) found.push(largest);
  }
  revisions.largest = found
    .sort((a, b) => b.size - a.size)
    .slice(0, MOST_LISTED)
    .map(({ at, t, after: value }) => ({
      name: nameOf(old.tree, at),
      period: old.periods[t],
      before: old.level(at, t),
      after: Number.isNaN(value) ? null : value,
    }));
  return revisions;
}

/** The same for an import. It is null where no basket has changed, as revised data are told of value by value. */
export function revisionsByWeights(before: Document, after: Document): Revisions | null {
  const untouched = before.classification === after.classification && before.weightSets === after.weightSets;
  const revisions = untouched ? null : revisionsBetween(before, after);
  return revisions?.count ? revisions : null;
}
