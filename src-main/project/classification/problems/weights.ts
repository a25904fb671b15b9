import { STATUSES } from "../../../contract/review-terms";
import { isLeaf, leavesOf } from "../../../engine/hierarchy";
import { remember } from "../../../engine/remember";
import { reviewOf } from "../../review/state";
import type { Tree } from "../../tree";
import { summedWeights, withWeightSet } from "../../weight-sets";
import { padded } from "../nodes";
import { checkOf, type CheckScope, placeOf } from "./check";
import { idCount } from "../../document";

/** A leaf is left out on purpose if its weight is 0, or if its blank was made by Drop or has been approved. */
const unweighted = remember((tree: Tree, weights: Float64Array, dropped: number[], statuses: Uint8Array) => {
  const [leaves, groups]: number[][] = [[], []];
  const meant = new Set(dropped);
  const isMeant = (at: number): boolean => meant.has(tree.ids[at]) || STATUSES[statuses[tree.ids[at]]] === "approved";
  for (let at = 0; at < tree.size; at++) {
    if (weights[at] > 0) continue;
    if (Number.isNaN(weights[at])) {
      if (!isMeant(at)) leaves.push(at);
    } else if (!isLeaf(tree, at) && weights[tree.parent[at]] !== 0 && !leavesOf(tree, at).every(isMeant))
      groups.push(at);
  }
  return { leaves, groups };
});

function unweightedIn({ document, tree, set }: CheckScope): ReturnType<typeof unweighted> {
  const { dropped, statuses } = reviewOf(document, set);
  return unweighted(tree, summedWeights(document, set).weights, dropped, statuses);
}

export const leavesWithoutWeight = checkOf({
  kind: "leafWithoutWeight",
  title: "Leaves with no weight",
  find: (scope) => unweightedIn(scope).leaves,
  describe: ({ tree, set }, at) => ({
    ...placeOf(tree, at),
    message: `It has no weight in “${set.name}”, so it does not count in its group. Type one.`,
  }),
  fixes: [
    {
      id: "zero",
      title: "Set to 0",
      apply({ document, tree, set }, leaves) {
        const weights = padded(set.weights, idCount(document));
        for (const at of leaves) weights[tree.ids[at]] = 0;
        return withWeightSet(document, { ...set, weights });
      },
    },
  ],
});

export const groupsWithoutWeight = checkOf({
  kind: "groupWithoutWeight",
  title: "Groups with no weight",
  find: (scope) => unweightedIn(scope).groups,
  describe: ({ tree, set }, at) => ({
    ...placeOf(tree, at),
    message: `None of its leaves has weight in “${set.name}”. A weight typed on the group is shared among them.`,
  }),
});
