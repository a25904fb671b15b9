import { isLeaf, leavesOf } from "../../engine/hierarchy";
import { positionsOfCodes, type Tree } from "../../project/tree";

/** Sorts out the codes that are no leaves. */
export function matchCodes(tree: Tree, codes: readonly string[]): { groups: number[]; unknown: string[] } {
  const groups: number[] = [];
  const unknown: string[] = [];
  positionsOfCodes(tree, codes).forEach((at, row) => {
    if (at < 0) unknown.push(codes[row]);
    else if (!isLeaf(tree, at)) groups.push(at);
  });
  return { groups, unknown };
}

export function describeNoMatch(tree: Tree, codes: readonly string[]): string {
  const examples = (some: readonly string[]): string => some.map((code) => `“${code}”`).join(", ");
  const leaves = leavesOf(tree, -1).slice(0, 3);
  return `None of its codes is in the classification. They are like ${examples(codes.slice(0, 3))}, and the leaves’ are like ${examples(leaves.map((at) => tree.codes[at]))}. Check which column holds the code.`;
}
