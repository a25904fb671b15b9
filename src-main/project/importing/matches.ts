import { Refusal } from "../../contract/problem";
import { isLeaf, leavesOf } from "../../engine/hierarchy";
import { positionsByCode, type Tree } from "../tree";

/** Sorts out the codes that are no leaves. A file of which no code is in the tree is refused. */
export function matchCodes(
  file: string,
  tree: Tree,
  codes: readonly string[],
): { groups: number[]; unknown: string[] } {
  const positions = positionsByCode(tree);
  const groups: number[] = [];
  const unknown: string[] = [];
  for (const code of codes) {
    const at = positions.get(code);
    if (at === undefined) unknown.push(code);
    else if (!isLeaf(tree, at)) groups.push(at);
  }
  if (unknown.length < codes.length) return { groups, unknown };
  const examples = (some: readonly string[]): string => some.map((code) => `“${code}”`).join(", ");
  const leaves = leavesOf(tree, -1).slice(0, 3);
  throw new Refusal({
    file,
    message: `None of its codes is in the classification. They are like ${examples(codes.slice(0, 3))}, and the leaves’ are like ${examples(leaves.map((at) => tree.codes[at]))}. Check which column holds the code.`,
  });
}
