import { Refusal } from "../../contract/problem";
import { isLeaf } from "../../engine/hierarchy";
import type { Document } from "../document";
import type { Change } from "../store";
import { nameOf, treeOf, versionOf } from "../tree";
import { withCodes } from "./codes";
import { withGroupsCollapsed } from "./collapse";
import { groupNodes } from "./group";
import { chosenBranches } from "./move";
import { nameOfRows, withVersion } from "./nodes";

/** One leaf takes the place of the first of the branches, with the weight and the index that they have together. */
export function mergeNodes(document: Document, nodes: readonly number[], code: string, label: string): Change {
  const tree = treeOf(document);
  const branches = chosenBranches(tree, nodes);
  if (branches.length === 1 && isLeaf(tree, branches[0]))
    throw new Refusal(`Select the leaves that ${nameOf(tree, branches[0])} is to be merged with.`);
  const grouped = branches.length > 1 ? groupNodes(document, nodes) : { document, subjects: [tree.ids[branches[0]]] };
  const [id] = grouped.subjects!;
  let merged = withGroupsCollapsed(grouped.document, [treeOf(grouped.document).positions[id]]);
  merged = withCodes(merged, new Map([[id, code.trim()]]));
  return {
    document: withVersion(merged, { labels: versionOf(merged).labels.with(id, label.trim()) }),
    summary: `Merge ${nameOfRows(tree, branches)} into one leaf, ${code.trim()}`,
    subjects: [id],
  };
}
