/**
 * A forest in tree order: each node is followed by its descendants. A node is named by its position, `at`. So a loop
 * upwards from 0 meets parents before children, a loop downwards meets children first, and a branch is a range.
 */
export interface Hierarchy {
  size: number;
  /** The parent's position, or -1 for a root. */
  parent: Int32Array;
  /** 0 for a root. */
  depth: Int32Array;
  /** One past the node's last descendant, which is where its next sibling stands. */
  end: Int32Array;
  levels: number;
  leaves: number;
}

/** From parent positions that are in tree order already. */
export function hierarchyOf(parent: Int32Array): Hierarchy {
  const size = parent.length;
  const depth = new Int32Array(size);
  const end = new Int32Array(size);
  let levels = 0;
  let leaves = 0;
  for (let at = 0; at < size; at++) {
    depth[at] = parent[at] < 0 ? 0 : depth[parent[at]] + 1;
    levels = Math.max(levels, depth[at] + 1);
  }
  for (let at = size - 1; at >= 0; at--) {
    if (end[at] === 0) {
      end[at] = at + 1;
      leaves++;
    }
    if (parent[at] >= 0 && end[parent[at]] === 0) end[parent[at]] = end[at];
  }
  return { size, parent, depth, end, levels, leaves };
}

/**
 * Puts items into tree order, where `parents[item]` is another item or -1. Siblings keep the order they have in
 * `items`. An item that no root leads to, being in or under a cycle, is left out.
 */
export function treeOrder(parents: ArrayLike<number>, items: ArrayLike<number>): Int32Array {
  const firstChild = new Int32Array(parents.length + 1).fill(-1);
  const nextSibling = new Int32Array(parents.length);
  for (let i = items.length - 1; i >= 0; i--) {
    const item = items[i];
    nextSibling[item] = firstChild[parents[item] + 1];
    firstChild[parents[item] + 1] = item;
  }
  const order = new Int32Array(items.length);
  let count = 0;
  for (let item = firstChild[0]; item >= 0;) {
    order[count++] = item;
    if (firstChild[item + 1] >= 0) {
      item = firstChild[item + 1];
      continue;
    }
    while (item >= 0 && nextSibling[item] < 0) item = parents[item];
    if (item >= 0) item = nextSibling[item];
  }
  return count === order.length ? order : order.slice(0, count);
}

/** 0, 1, …, count − 1. */
export function sequence(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}

export function isLeaf(tree: Hierarchy, at: number): boolean {
  return tree.end[at] === at + 1;
}

/** Whether `at` is `branch` or lies under it. */
export function isWithin(tree: Hierarchy, at: number, branch: number): boolean {
  return at >= branch && at < tree.end[branch];
}

/** The children of a node, or the roots for -1. */
export function childrenOf(tree: Hierarchy, at: number): number[] {
  const children: number[] = [];
  const end = at < 0 ? tree.size : tree.end[at];
  for (let child = at + 1; child < end; child = tree.end[child]) children.push(child);
  return children;
}

/** The leaves of a branch, or all leaves for -1. */
export function leavesOf(tree: Hierarchy, at: number): number[] {
  const leaves: number[] = [];
  const end = at < 0 ? tree.size : tree.end[at];
  for (let leaf = Math.max(at, 0); leaf < end; leaf++) if (isLeaf(tree, leaf)) leaves.push(leaf);
  return leaves;
}

/** From the root down to the parent. */
export function ancestorsOf(tree: Hierarchy, at: number): number[] {
  const ancestors: number[] = [];
  for (let above = tree.parent[at]; above >= 0; above = tree.parent[above]) ancestors.push(above);
  return ancestors.reverse();
}

/** How many whole levels from the top hold no more than this many nodes. */
export function levelsWithin(tree: Hierarchy, most: number): number {
  const counts = new Int32Array(tree.levels);
  for (const depth of tree.depth) counts[depth]++;
  let nodes = 0;
  const tooMany = counts.findIndex((count) => (nodes += count) > most);
  return tooMany < 0 ? tree.levels : tooMany;
}
