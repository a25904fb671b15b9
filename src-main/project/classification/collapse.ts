import { editableNumber } from "../../contract/number-format";
import { isShare } from "../../contract/table-layout";
import type { DataColumn } from "../../engine/data";
import { leavesOf } from "../../engine/hierarchy";
import { rollUp, rollUpWeighted } from "../../engine/rollup/roll-up";
import { type Document, idCount } from "../document";
import { type Tree, treeOf, versionOf } from "../tree";
import { weightSetOf } from "../baskets";
import { summedWeights } from "../weight-sets";
import { holdsFigures } from "./columns";
import { withEveryWeight } from "./node-weights";
import { padded, paddedColumn, withClassification, withoutNodes, withVersion } from "./nodes";

/** A column of numbers by position, rolled up by its rule in the Table view, which is the sum until that is changed. */
function rolledUp(document: Document, tree: Tree, name: string): Float64Array {
  const numbersOf = (wanted: string): Float64Array | null | undefined =>
    document.classification.attributes.find((column) => column.name === wanted)?.numbers;
  const leaves = leavesOf(tree, -1);
  const firstRow = new Int32Array(tree.size + 1).fill(leaves.length);
  for (let at = tree.size - 1, row = leaves.length; at >= 0; at--) firstRow[at] = leaves[row - 1] === at ? --row : row;
  const shape = { tree, rows: Int32Array.from(leaves, (at) => tree.ids[at]), firstRow, rowsAreLeaves: true };
  const layout = document.table.classification?.columns.find(
    ({ source, formula, rule }) => source === name && !formula && !isShare(rule),
  );
  const rule = layout?.rule ?? "sum";
  const values = numbersOf(name)!;
  if (rule !== "weighted")
    return rollUp(shape, values, rule === "sum" || rule === "mean" ? rule : "none", new Map()).values;
  const byRow = numbersOf(layout!.weightedBy) ?? weightSetOf(document, null).weights;
  return rollUpWeighted(shape, values, { byRow, overrides: new Map() }, new Map()).values;
}

/** A group keeps a value that it has. Otherwise numbers are rolled up, and a text is kept if all the leaves agree. */
function gatheredColumn(document: Document, tree: Tree, old: DataColumn, groups: readonly number[]): DataColumn {
  const column = paddedColumn(old, idCount(document));
  const figures = holdsFigures(old) ? rolledUp(document, tree, old.name) : null;
  for (const group of groups) {
    const id = tree.ids[group];
    if (figures ? !Number.isNaN(column.numbers![id]) : column.texts[id] !== "") continue;
    const leaves = leavesOf(tree, group).map((leaf) => tree.ids[leaf]);
    if (!figures && leaves.some((leaf) => column.texts[leaf] !== column.texts[leaves[0]])) continue;
    column.texts[id] = figures ? editableNumber(figures[group]) : column.texts[leaves[0]];
    if (column.numbers) column.numbers[id] = figures ? figures[group] : column.numbers[leaves[0]];
  }
  return column;
}

/**
 * Makes leaves of the groups at these positions, none of which may lie under another. Each takes the sum of its leaves'
 * weights in every set. What was under it stays as its parts, with their data and in their proportions, so the totals and
 * indexes above it stay as they are.
 */
export function withGroupsCollapsed(document: Document, groups: readonly number[]): Document {
  if (groups.length === 0) return document;
  const tree = treeOf(document);
  const leaves = groups.map((group) => leavesOf(tree, group).map((leaf) => tree.ids[leaf]));
  const below = groups.flatMap((group) => Array.from(tree.ids.subarray(group + 1, tree.end[group])));
  const attributes = document.classification.attributes.map((old) => gatheredColumn(document, tree, old, groups));
  const weightSets = document.weightSets.map((set) => {
    const [partWeights, { weights }] = [padded(set.partWeights, idCount(document)), summedWeights(document, set)];
    for (const group of groups)
      for (let at = group + 1; at < tree.end[group]; at++)
        partWeights[tree.ids[at]] = weights[group] > 0 ? weights[at] || 0 : NaN;
    return { ...set, partWeights };
  });
  const parts = Int32Array.from([...versionOf(document).parts, ...below]);
  const merged = withVersion(withoutNodes(withClassification({ ...document, weightSets }, { attributes }), below), {
    parts,
  });
  return withEveryWeight(merged, (weights) => {
    groups.forEach((group, i) => {
      const given = leaves[i].map((id) => weights[id]).filter((weight) => weight >= 0);
      weights[tree.ids[group]] = given.length > 0 ? given.reduce((sum, weight) => sum + weight) : NaN;
      for (const id of leaves[i]) weights[id] = NaN;
    });
  });
}
