import type { WeightFate } from "../../contract/classification";
import { childrenOf } from "../../engine/hierarchy";
import type { Document } from "../document";
import type { Change } from "../store";
import { treeOf } from "../tree";
import { withGroupsCollapsed } from "./collapse";
import { chosenBranches, type WeightUndecided } from "./move";
import { weightsHeldBy, withEmptiedGroupsBlank, withWeightsDropped } from "./node-weights";
import { nameOfRows, withoutNodes } from "./nodes";

/**
 * Deletes branches. Where their weight is to go to their siblings and none is left, the parent keeps it and becomes a
 * leaf. Their data stays in its source, where it shows as a problem until it is removed or given a leaf.
 */
export function deleteNodes(document: Document, nodes: readonly number[], fate?: WeightFate): Change | WeightUndecided {
  const tree = treeOf(document);
  const branches = chosenBranches(tree, nodes);
  if (!fate && weightsHeldBy(document, branches).length > 0) return { weighted: branches };

  const chosen = new Set(branches);
  const keepsWeight = (parent: number): boolean =>
    parent >= 0 &&
    (fate === "siblings" || (typeof fate === "object" && fate.node === tree.ids[parent])) &&
    childrenOf(tree, parent).every((child) => chosen.has(child));
  const emptied = new Set([...new Set(branches.map((at) => tree.parent[at]))].filter(keepsWeight));
  const collapsed = withGroupsCollapsed(document, [...emptied]);
  const now = treeOf(collapsed);
  const rest = branches.filter((at) => !emptied.has(tree.parent[at])).map((at) => now.positions[tree.ids[at]]);
  const gone = rest.flatMap((at) => Array.from(now.ids.subarray(at, now.end[at])));
  const deleted = withoutNodes(withWeightsDropped(collapsed, rest, fate ?? "nowhere"), gone);
  return {
    document: withEmptiedGroupsBlank(collapsed, deleted),
    summary: `Delete ${nameOfRows(tree, branches)}`,
    subjects: branches.map((at) => tree.ids[at]),
  };
}
