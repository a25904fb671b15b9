import type { RollupRule } from "../../contract/table-layout";
import { finite } from "../formula/term";
import { type Hierarchy, isLeaf } from "../hierarchy";

/** A hierarchy over rows of data. */
export interface RowTree {
  tree: Hierarchy;
  /** The rows in tree order, each as its place in the data's columns. */
  rows: Int32Array;
  /** By position, and one more: where the node's rows start in `rows`. */
  firstRow: Int32Array;
  /** Whether each leaf is one row. If not, each leaf is a group, rolled up from its rows. */
  rowsAreLeaves: boolean;
}

export function rowsUnder({ tree, rows, firstRow }: RowTree, at: number): Int32Array {
  return rows.subarray(firstRow[at], firstRow[tree.end[at]]);
}

export interface RolledUp {
  /** By place in the data. */
  byRow: Float64Array;
  /** By position, with overrides. */
  values: Float64Array;
  /** For each overridden position, what it would be without its own override. */
  computed: Map<number, number>;
}

/** What a weighted mean needs of the column that it is weighted by. */
export interface Weights {
  byRow: Float64Array;
  at(position: number): number;
}

/**
 * A group is Σ x, Σ x / n or Σ w x / Σ w over its children. A missing value is skipped, and its weight with it, and a
 * group with nothing left is missing. An override replaces a node's value before its parent uses it.
 */
export function rollUp(
  shape: RowTree,
  byRow: Float64Array,
  rule: RollupRule,
  weights: Weights | null,
  overrides: ReadonlyMap<number, number>,
): RolledUp {
  const { tree, rows, firstRow } = shape;
  const values = new Float64Array(tree.size);
  const computed = new Map<number, number>();
  let [total, weight] = [0, 0];
  const add = (value: number, w: number): void => {
    if (Number.isNaN(value * w)) return;
    total += value * w;
    weight += w;
  };
  for (let at = tree.size - 1; at >= 0; at--) {
    total = weight = 0;
    const leaf = isLeaf(tree, at);
    if (leaf && shape.rowsAreLeaves) {
      values[at] = byRow[rows[firstRow[at]]] ?? NaN;
    } else {
      if (leaf) {
        for (let i = firstRow[at]; i < firstRow[at + 1]; i++)
          add(byRow[rows[i]] ?? NaN, weights ? (weights.byRow[rows[i]] ?? NaN) : 1);
      }
      for (let child = at + 1; child < tree.end[at]; child = tree.end[child])
        add(values[child], weights ? weights.at(child) : 1);
      values[at] = rule === "none" || weight === 0 ? NaN : finite(rule === "sum" ? total : total / weight);
    }
    if (overrides.size > 0 && overrides.has(at)) {
      computed.set(at, values[at]);
      values[at] = overrides.get(at)!;
    }
  }
  return { byRow, values, computed };
}
