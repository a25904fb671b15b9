import { isLeaf, leavesOf } from "../../engine/hierarchy";
import type { Document } from "../../project/document";
import { nameOf, positionsOfCodes, type Tree, treeOfVersion, treeWithParts } from "../../project/tree";

/** Sorts out the codes that are leaves in no version: the names of the groups, and the codes that no version has. */
export function matchCodes(
  { classification }: Document,
  codes: readonly string[],
): { groups: string[]; unknown: string[] } {
  const trees = [...new Set(classification.versions.flatMap((one) => [treeOfVersion(one), treeWithParts(one)]))];
  const found = trees.filter(({ size }) => size > 0).map((tree) => ({ tree, at: positionsOfCodes(tree, codes) }));
  const groups: string[] = [];
  const unknown: string[] = [];
  codes.forEach((code, row) => {
    if (found.some(({ tree, at }) => at[row] >= 0 && isLeaf(tree, at[row]))) return;
    const holder = found.findLast(({ at }) => at[row] >= 0);
    if (holder) groups.push(nameOf(holder.tree, holder.at[row]));
    else unknown.push(code);
  });
  return { groups, unknown };
}

export function describeNoMatch(tree: Tree, codes: readonly string[]): string {
  const examples = (some: readonly string[]): string => some.map((code) => `“${code}”`).join(", ");
  const leaves = leavesOf(tree, -1).slice(0, 3);
  return `None of its codes is in the classification. They are like ${examples(codes.slice(0, 3))}, and the leaves’ are like ${examples(leaves.map((at) => tree.codes[at]))}. Check which column holds the code.`;
}
