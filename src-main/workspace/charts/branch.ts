import { formatCount } from "../../contract/listed";
import type { Composition } from "../../contract/charts";
import { ancestorsOf, isLeaf } from "../../engine/hierarchy";
import { findPosition, type Tree } from "../../project/tree";

/** The part of a tree that a chart shows. */
export interface Branch {
  /** Its position, or -1 for all of a tree that has several roots. */
  at: number;
  /** The position of the selected node, or -1. */
  selected: number;
  place: Pick<Composition, "path" | "severalRoots">;
}

/** A chart has little room, so it names a node by its label alone. */
export function shortName(tree: Tree, at: number): string {
  return tree.labels[at] || tree.codes[at] || "(blank)";
}

/** A group is charted itself, and a leaf among its siblings. */
export function branchOf(tree: Tree, node: number | null): Branch {
  const selected = node === null ? -1 : findPosition(tree, node);
  const severalRoots = tree.end[0] !== tree.size;
  const group = selected >= 0 && isLeaf(tree, selected) ? tree.parent[selected] : selected;
  const at = group < 0 && !severalRoots && tree.size > 1 ? 0 : group;
  const positions = at < 0 ? [] : [...ancestorsOf(tree, at), at];
  const path = positions.map((step) => ({ id: tree.ids[step], name: shortName(tree, step) }));
  return { at, selected, place: { path, severalRoots: severalRoots || at < 0 } };
}

export function others(count: number): string {
  return `${formatCount(count)} other${count === 1 ? "" : "s"}`;
}
