import { isLeaf } from "../../../engine/hierarchy";
import { remember } from "../../remember";
import type { Tree } from "../../tree";
import { summedWeights, withWeightSet } from "../../weight-sets";
import { padded } from "../nodes";
import { checkOf, placeOf } from "./check";
import { idCount } from "../../document";

const weightless = remember((tree: Tree, weights: Float64Array) => {
  const [leaves, groups]: number[][] = [[], []];
  for (let at = 0; at < tree.size; at++) {
    if (weights[at] > 0) continue;
    if (Number.isNaN(weights[at])) leaves.push(at);
    else if (!isLeaf(tree, at) && weights[tree.parent[at]] !== 0) groups.push(at);
  }
  return { leaves, groups };
});

/** A weight of 0 says that the leaf is left out on purpose, and a blank does not. */
export const leavesWithoutWeight = checkOf({
  kind: "leafWithoutWeight",
  title: "Leaves with no weight",
  find: ({ document, tree, set }) => weightless(tree, summedWeights(document, set).weights).leaves,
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
  find: ({ document, tree, set }) => weightless(tree, summedWeights(document, set).weights).groups,
  describe: ({ tree, set }, at) => ({
    ...placeOf(tree, at),
    message: `None of its leaves has weight in “${set.name}”. A weight typed on the group is shared among them.`,
  }),
});
