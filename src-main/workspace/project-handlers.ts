import type { projectRequests } from "../contract/project";
import type { Handlers } from "../contract/request";
import { ancestorsOf, isLeaf } from "../engine/hierarchy";
import { titleOf } from "../project/indexes/node-title";
import { findPosition, positionsByCode, treeOf } from "../project/tree";
import type { Summaries } from "./summaries";
import type { Workspace } from "./workspace";

const MOST_FOUND = 50;

export function projectHandlers(workspace: Workspace, summaries: Summaries): Handlers<typeof projectRequests> {
  return {
    "project.summary": () => summaries.current(),
    "project.undo": () => workspace.store.undo(),
    "project.redo": () => workspace.store.redo(),
    "project.node": ({ node }) => {
      const tree = treeOf(workspace.document);
      const at = findPosition(tree, node);
      if (at < 0) return null;
      return {
        ...titleOf(tree, at),
        leaf: isLeaf(tree, at),
        ancestors: ancestorsOf(tree, at).map((above) => titleOf(tree, above)),
      };
    },
    "project.findNodes": ({ text }) => {
      const tree = treeOf(workspace.document);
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
