import { editableNumber } from "../../contract/number-format";
import type { DataColumn, IndexTable } from "../../engine/data";
import { leavesOf } from "../../engine/hierarchy";
import { rollUp } from "../../engine/rollup/roll-up";
import { withSource } from "../assemble";
import type { Document } from "../document";
import { calculationOf } from "../indexes/calculation";
import { type Tree, treeOf } from "../tree";
import { weightSetOf } from "../weight-sets";
import { holdsFigures } from "./columns";
import { withEveryWeight } from "./node-weights";
import { paddedColumn, withClassification, withoutNodes } from "./nodes";
import { withoutSeries } from "./series";

const COMBINED = "Combined leaves";

/** Each group's index as its leaves give it, in the form of the leaves' own data. What was imputed stays missing. */
function seriesOfGroups(document: Document, groups: readonly number[]): IndexTable | null {
  const calculation = calculationOf(document);
  if (!calculation) return null;
  const { tree, periods, kind, sides, baskets } = calculation;
  const values = new Float64Array(groups.length * periods.length);
  const own = new Float64Array(periods.length);
  const codes: string[] = [];
  for (const group of groups) {
    sides[0].ownValues(group, own);
    if (own.every(Number.isNaN)) continue;
    const row = values.subarray(codes.length * periods.length, codes.push(tree.codes[group]) * periods.length);
    if (kind === "fixed-base") sides[0].levels(group, row);
    for (let t = 0; t < row.length; t++) {
      if (kind === "period-on-period") row[t] = own[t] * 100;
      else if (Number.isNaN(own[t]) && t !== baskets[0].link) row[t] = NaN;
    }
  }
  return codes.length > 0
    ? { kind, codes, periods, values: values.slice(0, codes.length * periods.length), scale: 100 }
    : null;
}

/** Series that were combined earlier share one source with these, where they cover the same periods. */
function withCombinedSeries(document: Document, table: IndexTable): Document {
  const earlier = document.sources.findLast(({ name }) => name === COMBINED);
  const data = earlier?.data;
  if (data?.kind !== table.kind || data.scale !== table.scale || data.periods.join() !== table.periods.join())
    return withSource(document, COMBINED, table);
  const values = new Float64Array(data.values.length + table.values.length);
  values.set(data.values);
  values.set(table.values, data.values.length);
  const joined = { ...table, codes: data.codes.concat(table.codes), values };
  return { ...document, sources: document.sources.map((one) => (one === earlier ? { ...one, data: joined } : one)) };
}

/** A column of numbers by position, rolled up by its rule in the Table view, which is the sum until that is changed. */
function rolledUp(document: Document, tree: Tree, name: string): Float64Array {
  const numbersOf = (wanted: string): Float64Array | null | undefined =>
    document.classification.attributes.find((column) => column.name === wanted)?.numbers;
  const leaves = leavesOf(tree, -1);
  const firstRow = new Int32Array(tree.size + 1).fill(leaves.length);
  for (let at = tree.size - 1, row = leaves.length; at >= 0; at--) firstRow[at] = leaves[row - 1] === at ? --row : row;
  const shape = { tree, rows: Int32Array.from(leaves, (at) => tree.ids[at]), firstRow, rowsAreLeaves: true };
  const layout = document.table.classification?.columns.find(({ source, formula }) => source === name && !formula);
  const rule = layout?.rule ?? "sum";
  const byRow = rule === "weighted" ? (numbersOf(layout!.weightedBy) ?? weightSetOf(document, null).weights) : null;
  const sums = byRow && rollUp(shape, byRow, "sum", null, new Map()).values;
  const weights = byRow && sums && { byRow, at: (at: number) => sums[at] };
  return rollUp(shape, numbersOf(name)!, rule, weights, new Map()).values;
}

/** A group keeps a value that it has. Otherwise numbers are rolled up, and a text is kept if all the leaves agree. */
function gatheredColumn(document: Document, tree: Tree, old: DataColumn, groups: readonly number[]): DataColumn {
  const column = paddedColumn(old, document.classification.codes.length);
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
 * weights in every set, and their index as its series, so that the totals and indexes above it stay as they are.
 */
export function withGroupsCollapsed(document: Document, groups: readonly number[]): Document {
  if (groups.length === 0) return document;
  const tree = treeOf(document);
  const table = seriesOfGroups(document, groups);
  const leaves = groups.map((group) => leavesOf(tree, group).map((leaf) => tree.ids[leaf]));
  const below = groups.flatMap((group) => Array.from(tree.ids.subarray(group + 1, tree.end[group])));
  const attributes = document.classification.attributes.map((old) => gatheredColumn(document, tree, old, groups));
  const changed = withEveryWeight(withoutNodes(withClassification(document, { attributes }), below), (weights) => {
    groups.forEach((group, i) => {
      const given = leaves[i].map((id) => weights[id]).filter((weight) => weight >= 0);
      weights[tree.ids[group]] = given.length > 0 ? given.reduce((sum, weight) => sum + weight) : NaN;
      for (const id of leaves[i]) weights[id] = NaN;
    });
  });
  if (!table) return changed;
  const replaced = below.map((id) => document.classification.codes[id]).concat(table.codes);
  return withCombinedSeries(withoutSeries(changed, replaced), table);
}
