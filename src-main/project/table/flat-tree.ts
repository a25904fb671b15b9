import { Refusal } from "../../contract/problem";
import type { Grouping } from "../../contract/table-layout";
import type { DataColumn } from "../../engine/data";
import { findColumn } from "../../engine/formula/find-column";
import { isLeaf } from "../../engine/hierarchy";
import { groupLabels, levelOf } from "../../engine/rollup/group-labels";
import { type GroupedRows, groupRows } from "../../engine/rollup/group-rows";
import type { RowTree } from "../../engine/rollup/roll-up";
import { remember } from "../remember";
import type { Tree } from "../tree";
import type { FlatFile } from "./state";

export interface FlatTree extends RowTree {
  /** Each code is the node's path. */
  tree: Tree;
  /** The groupings that could be applied. */
  groups: string[];
  /** The paths that several rows would have shared. */
  repeated: string[];
}

export const pathStep = (label: string): string => label.replace(/[\\/]/g, "\\$&");

/** Labels joined by `/`. A row with the name of an earlier sibling gets a number, so that each path is one node's. */
function pathsOf({ tree, labels }: GroupedRows): { codes: string[]; repeated: string[] } {
  const codes: string[] = [];
  for (let at = 0; at < tree.size; at++)
    codes.push((tree.parent[at] < 0 ? "" : `${codes[tree.parent[at]]}/`) + pathStep(labels[at]));
  const taken = new Set(codes);
  const repeated: string[] = [];
  if (taken.size === codes.length) return { codes, repeated };
  const lastNumber = new Map<string, number>();
  codes.forEach((code, at) => {
    let number = (lastNumber.get(code) ?? 0) + 1;
    if (number === 2) repeated.push(code);
    while (number > 1 && taken.has(`${code} (${number})`)) number++;
    lastNumber.set(code, number);
    if (number > 1) codes[at] = `${code} (${number})`;
  });
  return { codes, repeated };
}

/** The ids given to one file's groups so far, by the parent's id and the label. */
const groupIds = remember((_file: string, _rowCount: number) => new Map<string, number>());

/**
 * A named row's id is its row. A group keeps the id that its path first had, since an edit can move a row across a
 * condition and so add, remove or reorder groups. These ids are never saved.
 */
function idsOf(grouped: GroupedRows, known: Map<string, number>, hasTotal: boolean): Pick<Tree, "ids" | "positions"> {
  const { tree, rows, firstRow, rowsAreLeaves, labels } = grouped;
  const total = rows.length;
  const ids = new Int32Array(tree.size);
  for (let at = 0; at < tree.size; at++) {
    if (hasTotal && at === 0) ids[at] = total;
    else if (rowsAreLeaves && isLeaf(tree, at)) ids[at] = rows[firstRow[at]];
    else {
      const key = `${tree.parent[at] < 0 ? total : ids[tree.parent[at]]}/${labels[at]}`;
      if (!known.has(key)) known.set(key, total + 1 + known.size);
      ids[at] = known.get(key)!;
    }
  }
  const positions = new Int32Array(total + 1 + known.size).fill(-1);
  ids.forEach((id, at) => (positions[id] = at));
  return { ids, positions };
}

/** It takes only the columns that the grouping reads, so an edit to any other leaves the tree as it is. */
const arrange = remember((file: string, rowCount: number, settings: string, ...columns: DataColumn[]): FlatTree => {
  const { groups, name, total } = JSON.parse(settings) as Grouping;
  const levels = groups.map((text) => groupLabels(levelOf(text, columns), rowCount));
  const grouped = groupRows(rowCount, levels, name === null ? null : findColumn(columns, name)!.texts, total);
  const { codes, repeated } = pathsOf(grouped);
  const ids = idsOf(grouped, groupIds(file, rowCount), total !== null);
  return { ...grouped, tree: { ...grouped.tree, ...ids, codes, labels: grouped.labels }, groups, repeated };
}, 2);

/** A grouping that the data cannot serve, as after a new file, is skipped and said to be. */
export function flatTreeOf({ name: file, data, grouping }: FlatFile): { shape: FlatTree; skipped: string[] } {
  const read = new Set<DataColumn>();
  const skipped: string[] = [];
  const usable = (text: string): boolean => {
    try {
      for (const column of levelOf(text, data.columns).columns) read.add(column);
      return true;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      skipped.push(`The grouping by ${text} is skipped. ${error.message}`);
      return false;
    }
  };
  const groups = grouping.groups.filter(usable);
  const names = grouping.name === null ? undefined : findColumn(data.columns, grouping.name);
  if (names) read.add(names);
  else if (grouping.name !== null) skipped.push(`There is no column "${grouping.name}" to name the rows.`);
  const settings = JSON.stringify({ groups, name: names?.name ?? null, total: grouping.total });
  return { shape: arrange(file, data.rowCount, settings, ...read), skipped };
}
