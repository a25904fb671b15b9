import type { Folding } from "../../contract/grid";
import { childrenOf, isLeaf } from "../../engine/hierarchy";
import { remember } from "../../engine/remember";
import { findPosition, type Tree } from "../../project/tree";
import type { Sheet } from "../../sheets/sheet";

export interface VisibleRows {
  /** The position of the node in each row. */
  positions: Int32Array;
  /** By position: its row, or -1. */
  rows: Int32Array;
  /** By position: 1 where its children are showing. */
  open: Uint8Array;
  /** By position: 1 where it matches the search. Null without a search. */
  matches: Uint8Array | null;
  matchCount: number;
  /** The position of the branch in focus, or -1. */
  branch: number;
}

const withoutAccents = (text: string): string => text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");

const searchable = remember((codes: readonly string[], labels: readonly string[]) =>
  codes.map((code, at) => withoutAccents(`${code} ${labels[at]}`)),
);

/** A node matches when its code and label hold every word, in any letter case and with or without accents. */
const matching = remember((codes: readonly string[], labels: readonly string[], search: string): Uint8Array | null => {
  const words = withoutAccents(search).split(/\s+/).filter(Boolean);
  if (words.length === 0) return null;
  return Uint8Array.from(searchable(codes, labels), (text) => Number(words.every((word) => text.includes(word))));
});

type Compare = (a: number, b: number) => number;

/** Missing values go last in either direction, and ties keep their order. */
function comparer(sheet: Sheet, sort: Folding["sort"]): Compare | null {
  const column = sheet.columns.find(({ key }) => key === sort?.column);
  if (!sort || !column) return null;
  const collator = new Intl.Collator(undefined, { numeric: true });
  const direction = sort.descending ? -1 : 1;
  const known = new Map<number, number | string>();
  const valueAt = (at: number): number | string => known.get(at) ?? known.set(at, column.value(at)).get(at)!;
  return (a, b) => {
    const [x, y] = [valueAt(a), valueAt(b)];
    const [noX, noY] = [x === "" || Number.isNaN(x), y === "" || Number.isNaN(y)];
    if (noX || noY) return Number(noX) - Number(noY);
    return (
      direction * (typeof x === "number" && typeof y === "number" ? x - y : collator.compare(String(x), String(y)))
    );
  };
}

const [PASSES, ABOVE_PASSING] = [1, 2];

/** By position: which nodes pass the search and the filter, and which groups are above those. Null shows all. */
function wantedNodes(sheet: Sheet, matches: Uint8Array | null): Uint8Array | null {
  if (sheet.list || (!matches && !sheet.filter)) return null;
  const { size, parent } = sheet.tree;
  const wanted = new Uint8Array(size);
  for (let at = size - 1; at >= 0; at--) {
    if (!wanted[at] && (matches?.[at] ?? 1) && (sheet.filter?.(at) ?? true)) wanted[at] = PASSES;
    if (wanted[at] && parent[at] >= 0) wanted[parent[at]] = ABOVE_PASSING;
  }
  return wanted;
}

/** A search opens the way to each match. What was opened or closed by hand overrides that. */
function openNodes(tree: Tree, folding: Folding, wanted: Uint8Array | null, branch: number): Uint8Array {
  const open = new Uint8Array(tree.size);
  for (let at = 0; at < tree.size; at++)
    open[at] = Number(wanted ? wanted[at] === ABOVE_PASSING : tree.depth[at] + 1 < folding.level);
  if (branch >= 0) open[branch] = 1;
  for (const id of folding.opened) if (findPosition(tree, id) >= 0) open[tree.positions[id]] = 1;
  for (const id of folding.closed) if (findPosition(tree, id) >= 0) open[tree.positions[id]] = 0;
  return open;
}

/** The positions of a flat list that pass the search and the filter, and are in the branch. */
function listRows(sheet: Sheet, order: Int32Array, matches: Uint8Array | null, first: number, end: number): Int32Array {
  const shown = new Int32Array(order.length);
  let count = 0;
  for (let i = 0; i < order.length; i++) {
    const at = order[i];
    if (at >= first && at < end && (matches?.[at] ?? 1) && (sheet.filter?.(at) ?? true)) shown[count++] = at;
  }
  return shown.subarray(0, count);
}

/** The positions of the rows of a tree, or of its branch, with siblings in their own order or sorted by `compare`. */
function treeRows(
  tree: Tree,
  branch: number,
  open: Uint8Array,
  shows: (at: number) => boolean,
  compare: Compare | null,
): Int32Array {
  const shown = new Int32Array(tree.size);
  let count = 0;
  if (compare) {
    const stack = branch < 0 ? childrenOf(tree, -1).sort(compare).reverse() : [branch];
    for (let at = stack.pop(); at !== undefined; at = stack.pop()) {
      if (!shows(at)) continue;
      shown[count++] = at;
      if (open[at] && !isLeaf(tree, at))
        for (const child of childrenOf(tree, at).sort(compare).reverse()) stack.push(child);
    }
  } else {
    const end = branch < 0 ? tree.size : tree.end[branch];
    for (let at = Math.max(branch, 0); at < end;) {
      const showing = shows(at);
      if (showing) shown[count++] = at;
      at = showing && open[at] ? at + 1 : tree.end[at];
    }
  }
  return shown.subarray(0, count);
}

export function visibleRows(sheet: Sheet, folding: Folding): VisibleRows {
  const { tree } = sheet;
  const matches = matching(sheet.labelsOnly ? tree.labels : tree.codes, tree.labels, folding.search);
  const branch = folding.branch === null ? -1 : findPosition(tree, folding.branch);
  const [first, end] = branch < 0 ? [0, tree.size] : [branch, tree.end[branch]];
  const compare = comparer(sheet, folding.sort);
  const wanted = wantedNodes(sheet, matches);
  const open = sheet.list ? new Uint8Array(tree.size) : openNodes(tree, folding, wanted, branch);
  // A group that matches can be opened by hand, and then shows all its children.
  const shows = (at: number): boolean =>
    !wanted ||
    wanted[at] > 0 ||
    at === branch ||
    (!sheet.filter && tree.parent[at] >= 0 && wanted[tree.parent[at]] !== ABOVE_PASSING);
  const positions = sheet.list
    ? listRows(sheet, sheet.list(), matches, first, end)
    : treeRows(tree, branch, open, shows, compare);
  if (sheet.list && compare) positions.sort(compare);

  const rows = new Int32Array(tree.size).fill(-1);
  for (let row = 0; row < positions.length; row++) rows[positions[row]] = row;
  const matchCount = matches?.subarray(first, end).reduce((count, match) => count + match, 0) ?? 0;
  return { positions, rows, open, matches, matchCount, branch };
}
