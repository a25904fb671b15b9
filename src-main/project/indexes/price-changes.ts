import { listed } from "../../contract/listed";
import { type Problem, Refusal } from "../../contract/problem";
import { childrenOf, isLeaf } from "../../engine/hierarchy";
import { periodCountOf, periodsIn } from "../../engine/indexes/calendar";
import { combined, meanOver } from "../../engine/indexes/price-index";
import type { Document, WeightSet } from "../document";
import { findPosition, treeOf, treeWithParts, versionOf } from "../tree";
import { calculate } from "./calculation";
import { coverageOf } from "./source-rows";

export function periodsNamed(periods: string[], label: string): number[] {
  const found = periodsIn(periods, label);
  if (found.length > 0) return found;
  throw new Refusal(`There are no indexes for ${label}. The data run from ${periods[0]} to ${periods.at(-1)}.`);
}

/**
 * X(to) / X(from) by position in a set's tree, where `from` is the mean over some periods or years, or with none the
 * index's own base. A merged leaf with no index that far back takes its parts', and any other leaf its group's.
 */
export function priceChangesOf(
  document: Document,
  set: WeightSet,
  from: readonly string[],
  to: string,
): { changes: Float64Array; notes: Problem[] } {
  const { tree: all, periods, sides, feeds, imputed } = calculate(document);
  const [reference, target] = [from.flatMap((label) => periodsNamed(periods, label)), periodsNamed(periods, to)];
  const notes: Problem[] = [...from, to].flatMap((label) => {
    const [count, whole] = [periodsIn(periods, label).length, periodCountOf(label, periods)];
    return count < whole
      ? { message: `The indexes have only ${count} of the ${whole} periods of ${label}. Their mean is used.` }
      : [];
  });

  const [tree, whole] = [treeOf(document, set), treeWithParts(versionOf(document, set))];
  const levels = combined(sides, "levels");
  const row = new Float64Array(periods.length);
  const changeIn = (values: Float64Array, base: number): number =>
    meanOver(values, target) / (reference.length > 0 ? meanOver(values, reference) : base);
  const own = new Float64Array(whole.size).fill(NaN);
  const estimated = new Set<number>();
  for (let at = whole.size - 1; at >= 0; at--) {
    const node = findPosition(all, whole.ids[at]);
    if (node >= 0) levels(node, row);
    // A leaf that enters with the set has no chained index before then, but its series may reach back.
    const series =
      feeds.kind === "fixed-base" && isLeaf(whole, at) ? changeIn(coverageOf(feeds, whole.codes[at]), NaN) : NaN;
    const chained = node >= 0 ? changeIn(row, 100) : NaN;
    if (chained > 0 && !(series > 0) && [...reference, ...target].some((t) => imputed(node, t)))
      estimated.add(whole.ids[at]);
    own[at] = (reference.length > 0 && series) || chained;
    if (own[at] > 0 || isLeaf(whole, at) || !isLeaf(tree, findPosition(tree, whole.ids[at]))) continue;
    const parts = childrenOf(whole, at).map((part) => [set.partWeights[whole.ids[part]] || 0, own[part]]);
    own[at] =
      parts.reduce((sum, [weight, change]) => sum + weight * change, 0) /
      parts.reduce((sum, [weight]) => sum + weight, 0);
  }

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
  return { changes, notes };
}
