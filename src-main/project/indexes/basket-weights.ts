import { childrenOf } from "../../engine/hierarchy";
import type { BasketTree } from "../../engine/indexes/basket-tree";
import { rememberWeakly } from "../../engine/remember";
import type { Version } from "../document";
import { treeOfVersion, treeWithParts } from "../tree";
import { summedOn } from "../weight-sets";

function summedAmong(
  { shape, members, places, parent }: BasketTree,
  ids: Int32Array,
  byId: Float64Array,
): Float64Array {
  const weights = new Float64Array(places.length).fill(NaN);
  for (let place = shape.size - 1; place >= 0; place--) {
    const at = members[place];
    const weight = shape.end[place] > place + 1 ? weights[at] : (weights[at] = byId[ids[place]] ?? NaN);
    if (parent[at] >= 0) weights[parent[at]] = (weights[parent[at]] || 0) + (weight > 0 ? weight : 0);
  }
  return weights;
}

/** Every node's weight by its position among all nodes. Parts share their leaf's weight, equally where nothing says how. */
export const basketWeightsOf = rememberWeakly(
  (tree: BasketTree, version: Version, weightsById: Float64Array, partWeights: Float64Array): Float64Array => {
    const { members, places } = tree;
    const [shown, whole] = [treeOfVersion(version), treeWithParts(version)];
    if (shown === whole && members === places) return summedOn(shown, weightsById).weights;
    if (shown === whole) return summedAmong(tree, shown.ids, weightsById);
    const summed = summedOn(shown, weightsById).weights;
    const weights = new Float64Array(places.length).fill(NaN);
    for (let place = 0; place < whole.size; place++) {
      const at = shown.positions[whole.ids[place]];
      if (at >= 0) weights[members[place]] = summed[at];
      if (whole.end[place] === place + 1 || shown.positions[whole.ids[place + 1]] >= 0) continue;
      const parts = childrenOf(whole, place);
      const known = parts.some((part) => partWeights[whole.ids[part]] >= 0);
      const shares = parts.map((part) => (known ? partWeights[whole.ids[part]] || 0 : 1));
      const total = shares.reduce((sum, share) => sum + share);
      parts.forEach((part, i) => (weights[members[part]] = weights[members[place]] * (shares[i] / total || 0)));
    }
    return weights;
  },
);
