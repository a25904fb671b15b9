import { isLeaf, leavesOf } from "../../engine/hierarchy";
import { rememberWeakly } from "../../engine/remember";
import type { Version } from "../document";
import { followedBy } from "../indexes/feeds";
import { findPosition, treeOfVersion, withNodesOf } from "../tree";
import { summedOn } from "../weight-sets";

/** Where the leaves of one version are in another. */
const successorsIn = rememberWeakly((old: Version, version: Version) => {
  const [from, tree] = [treeOfVersion(old), treeOfVersion(version)];
  const isLeafNow = (id: number): boolean => findPosition(tree, id) >= 0 && isLeaf(tree, tree.positions[id]);
  const successors = new Map<number, number[]>();
  for (const at of leavesOf(tree, -1)) {
    const id = tree.ids[at];
    if (findPosition(from, id) >= 0) continue;
    const above: number[] = [];
    for (let node = version.parents[id]; node >= 0; node = version.parents[node]) above.push(node);
    const origin = [...followedBy(version, id), ...above].find((node) => findPosition(from, node) >= 0);
    if (origin !== undefined && isLeaf(from, from.positions[origin]) && !successors.get(origin)?.push(id))
      successors.set(origin, [id]);
  }
  const parts = new Set(version.parts);
  for (const at of leavesOf(from, -1)) {
    const id = from.ids[at];
    if (isLeafNow(id) || successors.has(id)) continue;
    let holder = id;
    while (holder >= 0 && findPosition(tree, holder) < 0) holder = (parts.has(holder) ? version : old).parents[holder];
    if (isLeafNow(holder)) successors.set(id, [holder]);
  }
  const isGone = (at: number): boolean =>
    isLeaf(from, at) && findPosition(tree, from.ids[at]) < 0 && !successors.has(from.ids[at]);
  return { successors, withRetired: withNodesOf(version, [from], (_, at) => isGone(at)) };
});

/** A version with, beside its own nodes, the leaves of an older one that were retired with no successor. */
export function withRetiredLeaves(version: Version, old: Version): Version {
  return old === version ? version : successorsIn(old, version).withRetired;
}

const restated = rememberWeakly(
  (old: Version, weights: Float64Array, version: Version, present: Float64Array): Float64Array => {
    const { successors } = successorsIn(old, version);
    const from = treeOfVersion(old);
    const result = new Float64Array(Math.max(old.codes.length, version.codes.length)).fill(NaN);
    for (const at of leavesOf(from, -1)) {
      const id = from.ids[at];
      if (!(weights[id] >= 0)) continue;
      const into = successors.get(id) ?? [id];
      const total = into.length > 1 ? into.reduce((sum, successor) => sum + (present[successor] || 0), 0) : 0;
      for (const successor of into)
        result[successor] =
          (result[successor] || 0) + weights[id] * (total > 0 ? (present[successor] || 0) / total : 1 / into.length);
    }
    return result;
  },
);

/**
 * The weights of one version on the leaves of another, by id, so that the two can be compared leaf for leaf. Merged leaves
 * are summed, and a split one is shared as its parts' `present` weights are. A retired leaf keeps its weight.
 */
export function restatedWeights(
  old: Version,
  weights: Float64Array,
  version: Version,
  present: Float64Array,
): Float64Array {
  if (old === version) return weights;
  const isSplit = [...successorsIn(old, version).successors.values()].some(({ length }) => length > 1);
  return restated(old, weights, version, isSplit ? present : weights);
}

/** What the parts of a version's merged leaves weighed in an older one, by id. A part that it lacked keeps its `present` weight. */
export const restatedParts = rememberWeakly(
  (
    old: Version,
    weights: Float64Array,
    oldParts: Float64Array,
    version: Version,
    present: Float64Array,
  ): Float64Array => {
    if (version.parts.length === 0) return present;
    const from = treeOfVersion(old);
    const summed = summedOn(from, weights).weights;
    const [wereParts, result] = [new Set(old.parts), present.slice()];
    for (const id of version.parts)
      result[id] = summed[findPosition(from, id)] ?? (wereParts.has(id) ? oldParts[id] : present[id]);
    return result;
  },
);
