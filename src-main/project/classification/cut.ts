import { Refusal } from "../../contract/problem";
import { isLeaf, sequence } from "../../engine/hierarchy";
import type { Document } from "../document";
import type { Change } from "../store";
import { treeOf } from "../tree";
import { withGroupsCollapsed } from "./collapse";
import { withWeightsDropped } from "./node-weights";
import { withClassification, withoutNodes, withParents, withVersion } from "./nodes";
import { withoutSeries } from "./series";

function checkLevel(document: Document, level: number): void {
  if (level >= treeOf(document).levels) throw new Refusal(`There is nothing below level ${level}.`);
}

/** Keeps levels 1 to `level`. The groups of that level become leaves. */
export function cutAtLevel(document: Document, level: number): Change {
  checkLevel(document, level);
  const tree = treeOf(document);
  const groups = sequence(tree.size).filter((at) => tree.depth[at] === level - 1 && !isLeaf(tree, at));
  const levelNames = document.classification.levelNames.slice(0, level);
  return {
    document: withClassification(withGroupsCollapsed(document, Array.from(groups)), { levelNames }),
    summary: `Cut the tree at level ${level}`,
  };
}

/** Takes out levels 1 to `level`. A leaf in those levels joins the new top level, or goes with its weight. */
export function keepBelowLevel(document: Document, level: number, higherLeaves: "keep" | "delete"): Change {
  checkLevel(document, level);
  const tree = treeOf(document);
  const goes = (at: number): boolean => tree.depth[at] < level && (higherLeaves === "delete" || !isLeaf(tree, at));
  const all = Array.from(sequence(tree.size));
  const gone = all.filter(goes);
  const roots = all.filter((at) => tree.depth[at] <= level && !goes(at));
  const leavesGone = gone.filter((at) => isLeaf(tree, at));
  let changed = withWeightsDropped(document, leavesGone, "nowhere");
  // The new roots come from different parents, so only tree order keeps them as they were shown.
  changed = withClassification(withVersion(changed, { order: tree.ids }), {
    levelNames: document.classification.levelNames.slice(level),
  });
  changed = withParents(
    changed,
    roots.map((at) => [tree.ids[at], -1]),
  );
  changed = withoutNodes(
    changed,
    gone.map((at) => tree.ids[at]),
  );
  const codes = gone.map((at) => tree.codes[at]);
  return { document: withoutSeries(changed, codes), summary: `Keep what is below level ${level}` };
}
