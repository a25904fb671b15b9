import { editableNumber } from "../../contract/number-format";
import { Refusal } from "../../contract/problem";
import { currencyOf } from "../../engine/currency";
import type { DataColumn } from "../../engine/data";
import { leavesOf } from "../../engine/hierarchy";
import { rowsUnder } from "../../engine/rollup/roll-up";
import { type Document, idCount } from "../document";
import { classificationSource } from "../table/classification-source";
import { describeCurrencies } from "../table/currencies";
import { type ColumnFigures, columnFiguresOf } from "../table/figures";
import type { TableSource } from "../table/source";
import { tableColumnFor } from "../table/suggested-rule";
import { treeOf, versionOf } from "../tree";
import { summedWeights } from "../weight-sets";
import { holdsFigures } from "./columns";
import { withEveryWeight } from "./node-weights";
import { padded, paddedColumn, withClassification, withoutNodes, withVersion } from "./nodes";

function tableFiguresOf(table: TableSource, data: DataColumn): ColumnFigures {
  const column = tableColumnFor(table, data);
  const figures = columnFiguresOf(table, column);
  if (figures.problem === undefined) return figures;
  // A command sees only the sets that it changes, and the column may be weighted by another.
  return columnFiguresOf(table, { ...column, weightedBy: table.columns.find(({ weightSet }) => weightSet)!.name });
}

/** A group keeps a value that it has. Otherwise it takes its figure in the Table view, or else what all its leaves have. */
function collapsedColumn(table: TableSource, old: DataColumn, groups: readonly number[]): DataColumn {
  const { tree } = table;
  const column = paddedColumn(old, table.places);
  const { texts, numbers } = column;
  const figures = holdsFigures(old) ? tableFiguresOf(table, old) : null;
  const inSeveralCurrencies = describeCurrencies(old) !== undefined;
  for (const group of groups) {
    const id = tree.ids[group];
    if (figures ? !Number.isNaN(numbers![id]) : texts[id] !== "") continue;
    const leaves = rowsUnder(table.shape, group);
    const figure = figures?.at(group) ?? NaN;
    if (!Number.isNaN(figure)) {
      const currency = inSeveralCurrencies ? Array.from(leaves, (leaf) => currencyOf(texts[leaf])).find(Boolean) : "";
      texts[id] = (currency ?? "") + editableNumber(figure);
      numbers![id] = figure;
    } else if (figures?.mixture?.mixed[group]) {
      throw new Refusal({ code: tree.codes[group], message: figures.mixture.message });
    } else if (leaves.every((leaf) => texts[leaf] === texts[leaves[0]])) {
      texts[id] = texts[leaves[0]];
      if (numbers) numbers[id] = numbers[leaves[0]];
    }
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
  const table = classificationSource(document, false);
  const attributes = document.classification.attributes.map((old) => collapsedColumn(table, old, groups));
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
