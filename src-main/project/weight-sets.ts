import { weightDecimals } from "../contract/number-format";
import { Refusal } from "../contract/problem";
import { isLeaf } from "../engine/hierarchy";
import { sortPeriods } from "../engine/periods";
import { type SummedWeights, sumWeights } from "../engine/sum-weights";
import type { Document, WeightSet } from "./document";
import { byPosition, type Tree, treeOf } from "./tree";

/** The sets that enter the index, earliest first. One with no start comes before the rest. */
export function basketsOf(document: Document): WeightSet[] {
  const baskets = document.weightSets.filter((set) => set.basket);
  const starts = sortPeriods(baskets.flatMap((set) => set.start ?? []));
  const rank = (set: WeightSet): number => (set.start === null ? -1 : starts.indexOf(set.start));
  return baskets.toSorted((a, b) => rank(a) - rank(b));
}

/** The set with this id, or for null the latest basket. A document always has a basket. */
export function weightSetOf(document: Document, id: number | null): WeightSet {
  const set = id === null ? basketsOf(document).at(-1) : document.weightSets.find((other) => other.id === id);
  if (!set) throw new Refusal("That weight set is no longer in the project.");
  return set;
}

// Kept for as long as the weights are: a project may have dozens of baskets, and each edit leaves an array behind.
const sums = new WeakMap<Float64Array, { ids: Int32Array; summed: SummedWeights }>();
const decimalsByWeights = new WeakMap<Float64Array, { total: number; decimals: number }>();

export function summedOn(tree: Tree, weightsById: Float64Array): SummedWeights {
  const known = sums.get(weightsById);
  if (known?.ids === tree.ids) return known.summed;
  const summed = sumWeights(tree, byPosition(tree, weightsById));
  sums.set(weightsById, { ids: tree.ids, summed });
  return summed;
}

/** The decimals with which a column of these weights is shown. */
export function decimalsOf(weights: Float64Array, total: number): number {
  const known = decimalsByWeights.get(weights);
  if (known?.total === total) return known.decimals;
  const decimals = weightDecimals(weights, total);
  decimalsByWeights.set(weights, { total, decimals });
  return decimals;
}

/** Every node's weight by position, and the total, from leaves' weights by id. The result is shared: do not change it. */
export function summedWeights(document: Document, weightsById: Float64Array): SummedWeights {
  return summedOn(treeOf(document), weightsById);
}

export function withWeightSet(document: Document, set: WeightSet): Document {
  return { ...document, weightSets: document.weightSets.map((other) => (other.id === set.id ? set : other)) };
}

/** Stores the leaves' entries of `weights`, which is by position, in a set. */
export function withLeafWeights(document: Document, set: WeightSet, weights: Float64Array): Document {
  const tree = treeOf(document);
  const byId = new Float64Array(document.classification.codes.length).fill(NaN);
  for (let at = 0; at < tree.size; at++) if (isLeaf(tree, at)) byId[tree.ids[at]] = weights[at];
  return withWeightSet(document, { ...set, weights: byId });
}
