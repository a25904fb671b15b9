import type { NodeTitle } from "../../contract/project";
import type { Tree } from "../tree";

export function titleOf(tree: Tree, at: number): NodeTitle {
  return { id: tree.ids[at], code: tree.codes[at], label: tree.labels[at] };
}
