import { isLeaf } from "../../engine/hierarchy";
import type { Tree } from "../../project/tree";
import { shortName } from "./branch";
import type { MeasureValues } from "./measures";

const MOST_NAMED = 3;
/** A group that is further than this from its children's sum, relative to its size, has been typed over. */
const SUM_ROUNDING = 1e-9;

export interface Extents {
  /** By position: how much room each node of the branch takes beside its siblings. Never negative. */
  extents: Float64Array;
  explanation: string | null;
}

/**
 * An area cannot be negative. So a group takes the room of its positive leaves, or, where none is positive, all are drawn
 * without their sign. A group whose figure was typed over takes the room of that figure.
 */
export function extentsOf(tree: Tree, branch: number, size: MeasureValues): Extents {
  const [first, end] = branch < 0 ? [0, tree.size] : [branch, tree.end[branch]];
  const values = new Float64Array(end);
  const negative: number[] = [];
  let anyPositive = false;
  for (let at = first; at < end; at++) {
    values[at] = Number.isFinite(size.value(at)) ? size.value(at) : 0;
    if (isLeaf(tree, at) && values[at] < 0) negative.push(at);
    anyPositive ||= isLeaf(tree, at) && values[at] > 0;
  }

  const sign = anyPositive || negative.length === 0 ? 1 : -1;
  const extents = new Float64Array(end);
  const sums = new Float64Array(end);
  for (let at = end - 1; at >= first; at--) {
    const typedOver = Math.abs(values[at] - sums[at]) > SUM_ROUNDING * Math.max(Math.abs(values[at]), extents[at]);
    if (isLeaf(tree, at) || typedOver) extents[at] = Math.max(0, sign * values[at]);
    if (typedOver && !isLeaf(tree, at) && sign * values[at] < 0) negative.push(at);
    if (at === branch || tree.parent[at] < 0) continue;
    extents[tree.parent[at]] += extents[at];
    sums[tree.parent[at]] += values[at];
  }

  const { title } = size.measure;
  if (sign < 0) return { extents, explanation: `${title} is negative throughout, so areas show it without its sign.` };
  if (negative.length === 0) return { extents, explanation: null };
  const names = negative.slice(0, MOST_NAMED).map((at) => shortName(tree, at));
  const rest = negative.length > MOST_NAMED ? ` and ${(negative.length - MOST_NAMED).toLocaleString("en")} more` : "";
  return {
    extents,
    explanation:
      `${title} is negative for ${names.join(", ")}${rest}. An area cannot be negative, so only the positive ` +
      "rows are drawn. The figure given for a group still includes its negative rows.",
  };
}
