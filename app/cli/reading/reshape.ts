import { childrenOf } from "../../../src-main/engine/hierarchy";
import { normalise } from "../../../src-main/engine/weights/normalise";
import { roundWeights } from "../../../src-main/engine/weights/round";
import { cutAtLevel } from "../../../src-main/project/classification/cut";
import { withNodes, withParents } from "../../../src-main/project/classification/nodes";
import type { Document } from "../../../src-main/project/document";
import { byPosition, treeOf } from "../../../src-main/project/tree";
import { withLeafWeights } from "../../../src-main/project/weight-sets";
import type { StructureFlags } from "./flags";

function underOneRoot(document: Document, code: string): Document {
  const tree = treeOf(document);
  const added = withNodes(document, [{ code, label: "", parent: -1 }]);
  return withParents(
    added.document,
    childrenOf(tree, -1).map((at) => [tree.ids[at], added.ids[0]]),
  );
}

/** The root comes first, so it is level 1 of a cut. Rounding comes last, so that nothing undoes it. */
export function reshape(read: Document, { root, cut, total, decimals }: StructureFlags): Document {
  const rooted = root === undefined ? read : underOneRoot(read, root);
  const shaped = cut !== undefined && cut < treeOf(rooted).levels ? cutAtLevel(rooted, cut).document : rooted;
  if (total === undefined && decimals === undefined) return shaped;
  const tree = treeOf(shaped);
  return shaped.weightSets.reduce((document, set) => {
    const given = byPosition(tree, set.weights);
    const scaled = total === undefined ? given : normalise(tree, given, total);
    return withLeafWeights(
      document,
      { ...set, imported: null },
      decimals === undefined ? scaled : roundWeights(tree, scaled, decimals),
    );
  }, shaped);
}
