import { listed } from "../../contract/listed";
import { Refusal } from "../../contract/problem";
import { MOST_GROUPINGS } from "../../contract/table-layout";
import type { DataColumn } from "../../engine/data";
import { findColumn } from "../../engine/formula/find-column";
import { bracketed } from "../../engine/formula/rename-columns";
import { isLeaf } from "../../engine/hierarchy";
import { groupLabels, levelOf } from "../../engine/rollup/group-labels";
import { type GroupedRows, groupRows } from "../../engine/rollup/group-rows";
import type { RowTree } from "../../engine/rollup/roll-up";
import { spellingsOf } from "../../engine/rollup/spellings";
import { remember } from "../../engine/remember";
import { sameItems } from "../same-items";
import type { Tree } from "../tree";
import type { FlatFile } from "./state";

export interface FlatTree extends RowTree {
  /** Each code is the node's path. */
  tree: Tree;
  /** The groupings that could be applied. */
  groups: string[];
  /** Why the others could not, and which spellings were taken for one group. */
  warnings: string[];
  names: DataColumn | undefined;
  /** The paths that several rows would have shared. */
  repeated: string[];
}

const pathStep = (label: string): string => label.replace(/[\\/]/g, "\\$&");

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

/** The ids given to one file's groups so far, by the parent's id and the label. Entries are added, and never changed. */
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

type Labels = readonly string[];

const arrange = remember(
  (file: string, rowCount: number, total: string | null, names: Labels | null, ...levels: Labels[]) => {
    const grouped = groupRows(rowCount, levels, names, total);
    const { codes, repeated } = pathsOf(grouped);
    const ids = idsOf(grouped, groupIds(file, rowCount), total !== null);
    return { ...grouped, tree: { ...grouped.tree, ...ids, codes, labels: grouped.labels }, repeated };
  },
  2,
);

const latestLabels = remember((_grouping: string): { labels?: Labels } => ({}), MOST_GROUPINGS);

/** Most edits move no row to another group. The labels are then the same list as before, and so the tree is kept. */
const labelsOf = remember((text: string, rowCount: number, ...read: DataColumn[]): Labels => {
  const [latest, labels] = [latestLabels(text), groupLabels(levelOf(text, read), rowCount)];
  if (!latest.labels || !sameItems(latest.labels, labels)) latest.labels = labels;
  return latest.labels;
}, 8);

function describeSpellings({ name, texts }: DataColumn): string[] {
  const pairs = Array.from(spellingsOf(texts).replaced, ([other, first]) => `"${other}" with "${first}"`);
  if (pairs.length === 0) return [];
  return [
    `Spellings of ${name} that differ only in letter case or spacing are grouped together: ${listed(pairs)}. To keep them apart, group by exact(${bracketed(name)}).`,
  ];
}

/** A grouping that the data cannot serve, as after a new file, is skipped and said to be. */
export function flatTreeOf({ name: file, data: { rowCount, columns }, grouping }: FlatFile): FlatTree {
  const groups: string[] = [];
  const levels: Labels[] = [];
  const warnings: string[] = [];
  for (const text of grouping.groups) {
    try {
      const level = levelOf(text, columns);
      levels.push(labelsOf(text, rowCount, ...level.columns));
      if (!level.condition) warnings.push(...describeSpellings(level.columns[0]));
      groups.push(text);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      warnings.push(`The grouping by ${text} is skipped. ${error.message}`);
    }
  }
  const names = grouping.name === null ? undefined : findColumn(columns, grouping.name);
  if (grouping.name !== null && !names) warnings.push(`There is no column "${grouping.name}" to name the rows.`);
  return { ...arrange(file, rowCount, grouping.total, names?.texts ?? null, ...levels), groups, warnings, names };
}
