import type { projectRequests } from "../contract/project";
import type { Handlers } from "../contract/request";
import { ancestorsOf, isLeaf } from "../engine/hierarchy";
import { weightSetOf } from "../project/baskets";
import { titleOf } from "../project/indexes/node-title";
import { allNodesOf, findPosition, positionsByCode, type Tree, treeOf } from "../project/tree";
import type { Summaries } from "./summaries";
import type { Workspace } from "./workspace";

const MOST_FOUND = 50;

export function projectHandlers(
  workspace: Workspace,
  summaries: Summaries,
): Handlers<Omit<typeof projectRequests, "project.confirm">> {
  function treeIn(weightSet: number | null | undefined): Tree {
    const { document } = workspace;
    return weightSet === undefined ? allNodesOf(document) : treeOf(document, weightSetOf(document, weightSet));
  }

  return {
    "project.summary": () => summaries.current(),
    "project.undo": () => workspace.store.undo(),
    "project.redo": () => workspace.store.redo(),
    "project.node": ({ node, weightSet = null }) => {
      const tree = findPosition(treeIn(weightSet), node) < 0 ? treeIn(undefined) : treeIn(weightSet);
      const at = findPosition(tree, node);
      if (at < 0) return null;
      return {
        ...titleOf(tree, at),
        leaf: isLeaf(tree, at),
        ancestors: ancestorsOf(tree, at).map((above) => titleOf(tree, above)),
      };
    },
    "project.findNodes": ({ text, weightSet }) => {
      const tree = treeIn(weightSet);
      const wanted = text.trim().toLowerCase();
      const exact = positionsByCode(tree).get(text.trim());
      const found = exact === undefined ? [] : [exact];
      for (let at = 0; at < tree.size && found.length < MOST_FOUND; at++) {
        if (at !== exact && `${tree.codes[at]} ${tree.labels[at]}`.toLowerCase().includes(wanted)) found.push(at);
      }
      return found.map((at) => titleOf(tree, at));
    },
  };
}
