import { decimalsAboveZero, weightDecimals } from "../contract/number-format";
import { isLeaf } from "../engine/hierarchy";
import { type SummedWeights, sumWeights } from "../engine/sum-weights";
import { type Document, idCount, nextId, type WeightSet } from "./document";
import { type Tree, treeOf, type TreeShape } from "./tree";

// Kept by the tree's ids, which last through a change of labels or codes.
const sums = new WeakMap<Float64Array, WeakMap<Int32Array, SummedWeights>>();
const decimalsByWeights = new WeakMap<Float64Array, { total: number; decimals: number }>();

export function summedOn(tree: TreeShape, weightsById: Float64Array): SummedWeights {
  const byTree = sums.get(weightsById) ?? sums.set(weightsById, new WeakMap()).get(weightsById)!;
  return byTree.get(tree.ids) ?? byTree.set(tree.ids, sumWeights(tree, weightsById, tree.ids)).get(tree.ids)!;
}

/** The decimals with which a column of these weights is shown. */
export function decimalsOf(weights: Float64Array, total: number): number {
  const known = decimalsByWeights.get(weights);
  if (known?.total === total) return known.decimals;
  const decimals = Math.max(weightDecimals(weights, total), decimalsAboveZero(weights));
  decimalsByWeights.set(weights, { total, decimals });
  return decimals;
}

/** Every node's weight by its position in the set's own tree, and the total. The result is shared: do not change it. */
export function summedWeights(document: Document, set: WeightSet): SummedWeights {
  return summedOn(treeOf(document, set), set.weights);
}

export function importedReferenceOf({ importedReference, reference }: WeightSet): string | null {
  return importedReference === undefined ? reference : importedReference;
}

/** The id of a deleted set is not used again, since the history still names it. */
export function nextSetId({ weightSets, review }: Document): number {
  return Math.max(nextId(weightSets), review.firstUnusedSet);
}

export function withWeightSet(document: Document, set: WeightSet): Document {
  return { ...document, weightSets: document.weightSets.map((other) => (other.id === set.id ? set : other)) };
}

/** Turns the leaves' numbers by position into numbers by id. Every other id is blank. */
export function leafNumbersById(document: Document, tree: Tree, numbers: Float64Array): Float64Array {
  const byId = new Float64Array(idCount(document)).fill(NaN);
  for (let at = 0; at < tree.size; at++) if (isLeaf(tree, at)) byId[tree.ids[at]] = numbers[at];
  return byId;
}

/** Stores the leaves' entries of `weights`, which is by position, in a set. */
export function withLeafWeights(document: Document, set: WeightSet, weights: Float64Array): Document {
  return withWeightSet(document, { ...set, weights: leafNumbersById(document, treeOf(document, set), weights) });
}
