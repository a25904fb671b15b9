import { type Hierarchy, isLeaf } from "../hierarchy";
import { Sum, WeightedMean } from "./sum";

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

/** Fixed values by position. */
export type Overrides = ReadonlyMap<number, number>;

export interface RolledUp {
  /** By position, with overrides. */
  values: Float64Array;
  /** For each overridden position, what it would be without its own override. */
  computed: Map<number, number>;
}

/** How one rule gathers the rows and the groups under a node. */
interface Accumulation<Accumulator> {
  start(): Accumulator;
  addRow(accumulator: Accumulator, row: number): void;
  /** `own` is what the node gathered. It is null where `value` stands in for that: for a row, or an override. */
  addNode(accumulator: Accumulator, at: number, value: number, own: Accumulator | null): void;
  value(accumulator: Accumulator, at: number): number;
}

/** From the last position to the first, so that a group follows its children and one accumulator for each depth is enough. */
function accumulate<Accumulator>(
  shape: RowTree,
  byRow: Float64Array,
  overrides: Overrides,
  rule: Accumulation<Accumulator>,
): RolledUp {
  const { tree, rows, firstRow } = shape;
  const values = new Float64Array(tree.size);
  const computed = new Map<number, number>();
  const byDepth: (Accumulator | undefined)[] = [];
  for (let at = tree.size - 1; at >= 0; at--) {
    const depth = tree.depth[at];
    let own: Accumulator | null = null;
    if (!isLeaf(tree, at)) {
      own = byDepth[depth + 1]!;
      byDepth[depth + 1] = undefined;
    } else if (!shape.rowsAreLeaves) {
      own = rule.start();
      for (let i = firstRow[at]; i < firstRow[at + 1]; i++) rule.addRow(own, rows[i]);
    }
    values[at] = own ? rule.value(own, at) : (byRow[rows[firstRow[at]]] ?? NaN);
    if (overrides.size > 0 && overrides.has(at)) {
      computed.set(at, values[at]);
      values[at] = overrides.get(at)!;
      own = null;
    }
    rule.addNode((byDepth[depth] ??= rule.start()), at, values[at], own);
  }
  return { values, computed };
}

/**
 * A group is the sum or the plain mean of its children. A missing value is skipped, and a group with nothing left is
 * missing. An override replaces a node's value before its parent uses it.
 */
export function rollUp(
  shape: RowTree,
  byRow: Float64Array,
  rule: "sum" | "mean" | "none",
  overrides: Overrides,
): RolledUp {
  return accumulate(shape, byRow, overrides, {
    start: () => new Sum(),
    addRow: (accumulator, row) => accumulator.add(byRow[row] ?? NaN),
    addNode: (accumulator, _, value, own) =>
      own && rule === "sum" ? accumulator.include(own) : accumulator.add(value),
    value: ({ value, count }) => (rule === "sum" ? value : rule === "mean" ? value / count : NaN),
  });
}

/** The column that a mean is weighted by. A group weighs the sum of its rows, unless its weight is overridden. */
export interface Weights {
  byRow: Float64Array;
  overrides: Overrides;
  /** For a row whose value stands for only part of it: the fraction of its weight with which it enters a mean. */
  coverage?: ReadonlyMap<number, number>;
}

export interface WeightedUp extends RolledUp {
  /** By position: the weight with which a node enters the means above it. */
  entered: Float64Array;
}

/**
 * A group is Σ w x / Σ w over the rows under it that have both, so no total depends on the grouping. A group whose value
 * or weight is overridden stands in for its rows, with its own weight.
 */
export function rollUpWeighted(
  shape: RowTree,
  byRow: Float64Array,
  weights: Weights,
  overrides: Overrides,
): WeightedUp {
  const summed = rollUp(shape, weights.byRow, "sum", weights.overrides).values;
  const entered = summed.slice();
  const coverageOf = (row: number): number => weights.coverage?.get(row) ?? 1;
  const rolled = accumulate(shape, byRow, overrides, {
    start: () => new WeightedMean(),
    addRow: (accumulator, row) => accumulator.add(byRow[row] ?? NaN, (weights.byRow[row] ?? NaN) * coverageOf(row)),
    addNode(accumulator, at, value, own) {
      if (shape.rowsAreLeaves && isLeaf(shape.tree, at)) entered[at] *= coverageOf(shape.rows[shape.firstRow[at]]);
      if (!own || weights.overrides.has(at)) return accumulator.add(value, entered[at]);
      accumulator.include(own);
      entered[at] = own.weight;
    },
    value: (accumulator) => accumulator.value,
  });
  return { ...rolled, entered };
}
