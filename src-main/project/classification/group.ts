import { Refusal } from "../../contract/problem";
import { childrenOf, isLeaf } from "../../engine/hierarchy";
import type { Document } from "../document";
import type { Change } from "../store";
import { nameOf, treeOf } from "../tree";
import { codeMaker } from "./codes";
import { chosenBranches } from "./move";
import { withEmptiedGroupsBlank } from "./node-weights";
import { nameOfRows, withNodes, withoutNodes, withPlacements } from "./nodes";

/** Puts the branches under a new group, which stands where the first of them did. */
export function groupNodes(document: Document, nodes: readonly number[]): Change {
  const tree = treeOf(document);
  const branches = chosenBranches(tree, nodes);
  const ids = branches.map((at) => tree.ids[at]);
  const parentAt = tree.parent[branches[0]];
  const [code, parent] = [codeMaker(document)(parentAt), tree.ids[parentAt] ?? -1];
  const added = withNodes(document, [{ code, label: "", parent }]);
  const grouped = withPlacements(added.document, [
    { ids: added.ids, parent, beside: { id: ids[0], side: "before" } },
    { ids, parent: added.ids[0] },
  ]);
  return {
    document: withEmptiedGroupsBlank(document, grouped),
    summary: `Group ${nameOfRows(tree, branches)} as ${code}`,
    subjects: added.ids,
  };
}

/** Each group's children take its place. */
export function ungroupNodes(document: Document, nodes: readonly number[]): Change {
  const tree = treeOf(document);
  const branches = chosenBranches(tree, nodes);
  const groups = branches.filter((at) => !isLeaf(tree, at));
  if (groups.length === 0) throw new Refusal(`${nameOf(tree, branches[0])} is a leaf. Select a group to ungroup.`);
  const placements = groups.map((at) => ({
    ids: childrenOf(tree, at).map((child) => tree.ids[child]),
    parent: tree.ids[tree.parent[at]] ?? -1,
    beside: { id: tree.ids[at], side: "after" as const },
  }));
  const gone = groups.map((at) => tree.ids[at]);
  return {
    document: withoutNodes(withPlacements(document, placements), gone),
    summary: `Ungroup ${nameOfRows(tree, groups)}`,
    subjects: placements.flatMap(({ ids }) => ids),
  };
}
