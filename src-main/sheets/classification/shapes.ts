import { LIMITS } from "../../contract/limits";
import { formatCount } from "../../contract/listed";
import { Refusal } from "../../contract/problem";
import { ancestorsOf, isLeaf, isWithin, leavesOf, sequence } from "../../engine/hierarchy";
import { remember } from "../../engine/remember";
import type { Document } from "../../project/document";
import { treeOf } from "../../project/tree";
import { weightSetOf } from "../../project/baskets";
import { summedWeights } from "../../project/weight-sets";
import type { Records } from "../records";

/** One row per node, in tree order. Roots are level 1, and a share is a fraction of the grand total. */
export function parentLinkRecords(document: Document, weightSet: number | null = null): Records {
  const tree = treeOf(document, weightSetOf(document, weightSet));
  const { weights, total } = summedWeights(document, weightSetOf(document, weightSet));
  const columns: Record<string, (at: number) => number | string> = {
    code: (at) => tree.codes[at],
    parent: (at) => tree.codes[tree.parent[at]] ?? "",
    label: (at) => tree.labels[at],
    level: (at) => tree.depth[at] + 1,
    weight: (at) => weights[at],
    share: (at) => weights[at] / total,
  };
  const values = Object.values(columns);
  return {
    title: "Classification",
    header: Object.keys(columns),
    rowCount: tree.size,
    value: (at, column) => values[column](at),
  };
}

/** One row per leaf. The leaf is always in the last level's column, so a short branch has blanks before it. */
export function levelRecords(document: Document, weightSet: number | null = null, names: string[] = []): Records {
  const tree = treeOf(document, weightSetOf(document, weightSet));
  const { weights } = summedWeights(document, weightSetOf(document, weightSet));
  const leaves = leavesOf(tree, -1);
  const last = Math.max(0, tree.levels - 1);
  const levels = Array.from({ length: last }, (_, depth) => names[depth] || `level${depth + 1}`);
  const groupsAbove = remember((leaf: number) => ancestorsOf(tree, leaf));
  return {
    title: "Leaves by level",
    header: [...levels, names[last] || "ea", "weight"],
    rowCount: leaves.length,
    value(row, column) {
      const leaf = leaves[row];
      if (column >= last) return column === last ? tree.codes[leaf] : weights[leaf];
      // A blank in the first column would read back as "the same as the row above".
      if (column === 0 && tree.parent[leaf] < 0) return tree.codes[leaf];
      return tree.codes[groupsAbove(leaf)[column]] ?? "";
    },
  };
}

/** One row per group, level by level, holding each leaf's share in that group: the matrix that aggregates leaf indexes. */
export function matrixRecords(document: Document, weightSet: number | null = null): Records {
  const tree = treeOf(document, weightSetOf(document, weightSet));
  const { weights } = summedWeights(document, weightSetOf(document, weightSet));
  const leaves = leavesOf(tree, -1);
  const groups = sequence(tree.size)
    .filter((at) => !isLeaf(tree, at))
    .sort((a, b) => tree.depth[a] - tree.depth[b] || a - b);
  if (groups.length * leaves.length > LIMITS.values.most) {
    const [rows, columns, most] = [groups.length, leaves.length, LIMITS.values.most].map(formatCount);
    throw new Refusal(
      `A matrix of ${rows} groups by ${columns} leaves is over the limit of ${most} cells. Cut the tree, or use parent links.`,
    );
  }
  return {
    title: "Aggregation matrix",
    header: ["code", ...leaves.map((leaf) => tree.codes[leaf])],
    rowCount: groups.length,
    value(row, column) {
      const [group, leaf] = [groups[row], leaves[column - 1]];
      if (column === 0) return tree.codes[group];
      return isWithin(tree, leaf, group) && weights[leaf] > 0 ? weights[leaf] / weights[group] : 0;
    },
  };
}
