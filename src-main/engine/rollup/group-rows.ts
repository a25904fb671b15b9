import { checkLimit } from "../../contract/limits";
import { hierarchyOf, sequence, treeOrder } from "../hierarchy";
import type { RowTree } from "./roll-up";

export const BLANK_LABEL = "(blank)";

export interface GroupedRows extends RowTree {
  /** By position. */
  labels: string[];
}

const labelOf = (text: string): string => text.trim() || BLANK_LABEL;

/**
 * Nests rows under their labels in each of `levels`, outermost first, in order of first appearance. With `names`, each
 * row is a leaf of its own.
 */
export function groupRows(
  rowCount: number,
  levels: readonly (readonly string[])[],
  names: readonly string[] | null,
  total: string | null,
): GroupedRows {
  const labels = total === null ? [] : [total];
  const parents = labels.map(() => -1);
  const nodeOfRow = new Int32Array(rowCount).fill(labels.length - 1);
  const addNode = (row: number, label: string): number => {
    labels.push(label);
    return parents.push(nodeOfRow[row]) - 1;
  };
  for (const level of levels) {
    const known = new Map<string, number>();
    for (let row = 0; row < rowCount; row++) {
      const label = labelOf(level[row]);
      const key = `${nodeOfRow[row]}/${label}`;
      if (!known.has(key)) known.set(key, addNode(row, label));
      nodeOfRow[row] = known.get(key)!;
    }
    checkLimit("nodes", labels.length + (names ? rowCount : 0));
  }
  if (names) for (let row = 0; row < rowCount; row++) nodeOfRow[row] = addNode(row, labelOf(names[row]));

  const order = treeOrder(parents, sequence(parents.length));
  const positions = new Int32Array(order.length);
  order.forEach((node, at) => (positions[node] = at));
  const tree = hierarchyOf(order.map((node) => (parents[node] < 0 ? -1 : positions[parents[node]])));

  // A counting sort of the rows by the position of their leaf. With no node at all, no row is in the tree.
  const placed = tree.size === 0 ? 0 : rowCount;
  const firstRow = new Int32Array(tree.size + 1);
  for (let row = 0; row < placed; row++) firstRow[positions[nodeOfRow[row]] + 1]++;
  for (let at = 0; at < tree.size; at++) firstRow[at + 1] += firstRow[at];
  const next = firstRow.slice();
  const rows = new Int32Array(placed);
  for (let row = 0; row < placed; row++) rows[next[positions[nodeOfRow[row]]]++] = row;
  const rowsAreLeaves = names !== null && rowCount > 0;
  return { tree, rows, firstRow, rowsAreLeaves, labels: Array.from(order, (node) => labels[node]) };
}
