import { listed } from "../../contract/listed";
import { type Problem, Refusal } from "../../contract/problem";
import { childrenOf, isLeaf } from "../../engine/hierarchy";
import { periodCountOf, periodsIn } from "../../engine/indexes/calendar";
import { combined, meanOver } from "../../engine/indexes/price-index";
import type { Document, Version, WeightSet } from "../document";
import { findPosition, treeOf, treeOfVersion, treeWithParts, versionOf } from "../tree";
import { type Calculation, calculate } from "./calculation";
import { followedBy } from "./feeds";
import { coverageOf } from "./source-rows";

export function periodsNamed(periods: string[], label: string): number[] {
  const found = periodsIn(periods, label);
  if (found.length > 0) return found;
  throw new Refusal(`There are no indexes for ${label}. The data run from ${periods[0]} to ${periods.at(-1)}.`);
}

/** What is known of each node's change of price, by position in a tree that has the parts of merged leaves. */
export interface OwnChanges {
  /** NaN where nothing is. */
  changes: Float64Array;
  /** The ids of those whose change rests on imputed figures. */
  imputed: Set<number>;
}

/**
 * X(target) / X(reference), each a mean over some periods. With no reference periods it is the index's own base. A node
 * that enters with the version has no chained index before then. It takes its own series if that reaches back, or else
 * that of the leaf that it was split from, or if it is merged the mean of its parts' changes.
 */
export function ownChangesOf(
  calculation: Calculation,
  version: Version,
  partWeights: Float64Array,
  reference: readonly number[],
  target: readonly number[],
): OwnChanges {
  const { tree: all, periods, sides, feeds, data } = calculation;
  const [tree, whole] = [treeOfVersion(version), treeWithParts(version)];
  const levels = combined(sides, "levels");
  const row = new Float64Array(periods.length);
  const changeIn = (values: Float64Array, base: number): number =>
    meanOver(values, target) / (reference.length > 0 ? meanOver(values, reference) : base);
  const changes = new Float64Array(whole.size).fill(NaN);
  const imputed = new Set<number>();

  function changeOf(id: number, at: number): number {
    const node = findPosition(all, id);
    const hasSeries = feeds.kind === "fixed-base" && isLeaf(whole, at);
    const series = hasSeries ? changeIn(data.corrected.rows[node] ?? coverageOf(feeds, version.codes[id]), NaN) : NaN;
    if (series > 0 || node < 0) return series;
    levels(node, row);
    const chained = changeIn(row, 100);
    if (chained > 0 && [...reference, ...target].some((t) => calculation.imputed(node, t))) imputed.add(whole.ids[at]);
    return chained;
  }

  for (let at = whole.size - 1; at >= 0; at--) {
    const id = whole.ids[at];
    for (const node of [id, ...followedBy(version, id)]) if (!(changes[at] > 0)) changes[at] = changeOf(node, at);
    const shown = findPosition(tree, id);
    if (changes[at] > 0 || isLeaf(whole, at) || (shown >= 0 && !isLeaf(tree, shown))) continue;
    // The parts' weights are at the prices of the link that they enter on, so going back from it takes a harmonic mean.
    const parts = childrenOf(whole, at).filter((part) => partWeights[whole.ids[part]] > 0);
    const sumOf = (factor: (part: number) => number): number =>
      parts.reduce((sum, part) => sum + partWeights[whole.ids[part]] * factor(part), 0);
    changes[at] = sumOf(() => 1) / sumOf((part) => 1 / changes[part]);
  }
  return { changes, imputed };
}

/**
 * X(to) / X(from) by position in a set's tree, where `from` is the mean over some periods or years. A leaf with no change
 * of its own takes its group's. `ofParts` is by position in the tree that has the parts of merged leaves.
 */
export function priceChangesOf(
  document: Document,
  set: WeightSet,
  from: readonly string[],
  to: string,
): { changes: Float64Array; ofParts: Float64Array; notes: Problem[] } {
  const calculation = calculate(document);
  const { periods } = calculation;
  const [reference, target] = [from.flatMap((label) => periodsNamed(periods, label)), periodsNamed(periods, to)];
  const notes: Problem[] = [...from, to].flatMap((label) => {
    const [count, whole] = [periodsIn(periods, label).length, periodCountOf(label, periods)];
    return count < whole
      ? { message: `The indexes have only ${count} of the ${whole} periods of ${label}. Their mean is used.` }
      : [];
  });

  const version = versionOf(document, set);
  const [tree, whole] = [treeOf(document, set), treeWithParts(version)];
  const { changes: own, imputed: estimated } = ownChangesOf(calculation, version, set.partWeights, reference, target);
  const changes = new Float64Array(tree.size);
  for (let at = 0; at < tree.size; at++) {
    const change = own[whole.positions[tree.ids[at]]];
    if (!(change > 0)) estimated.add(tree.ids[at]);
    changes[at] = change || changes[tree.parent[at]];
    if (!(changes[at] > 0))
      throw new Refusal({
        code: tree.codes[at],
        message: `It has no index in ${from.join(", ") || "its base"} or in ${to}, so nothing can be price-updated.`,
      });
  }
  const named = tree.codes.filter((_, at) => isLeaf(tree, at) && estimated.has(tree.ids[at]));
  if (named.length > 0)
    notes.push({
      message: `These lack an index in some of those periods, so their change of price is imputed: ${listed(named)}.`,
    });
  return { changes, ofParts: own, notes };
}
