import { childrenOf } from "../../engine/hierarchy";
import type { BasketTree } from "../../engine/indexes/basket-tree";
import type { Version } from "../document";
import { rememberWeakly } from "../remember";
import { treeOfVersion, treeWithParts } from "../tree";
import { summedOn } from "../weight-sets";

/** Every node's weight by its position among all nodes. Parts share their leaf's weight, equally where nothing says how. */
export const basketWeightsOf = rememberWeakly(
  (
    { members, places }: BasketTree,
    version: Version,
    weightsById: Float64Array,
    partWeights: Float64Array,
  ): Float64Array => {
    const [shown, whole] = [treeOfVersion(version), treeWithParts(version)];
    const summed = summedOn(shown, weightsById).weights;
    if (shown === whole && members === places) return summed;
    const weights = new Float64Array(places.length).fill(NaN);
    for (let place = 0; place < whole.size; place++) {
      const at = shown === whole ? place : shown.positions[whole.ids[place]];
      if (at >= 0) weights[members[place]] = summed[at];
      if (shown === whole || whole.end[place] === place + 1 || shown.positions[whole.ids[place + 1]] >= 0) continue;
      const parts = childrenOf(whole, place);
      const known = parts.some((part) => partWeights[whole.ids[part]] >= 0);
      const shares = parts.map((part) => (known ? partWeights[whole.ids[part]] || 0 : 1));
      const total = shares.reduce((sum, share) => sum + share);
      parts.forEach((part, i) => (weights[members[part]] = weights[members[place]] * (shares[i] / total || 0)));
    }
    return weights;
  },
);
