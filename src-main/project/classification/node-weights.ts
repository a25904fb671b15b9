// What happens to weights, in every set, when nodes come and go.
import type { WeightFate } from "../../contract/classification";
import { Refusal } from "../../contract/problem";
import { isLeaf } from "../../engine/hierarchy";
import { dropWeights } from "../../engine/weights/drop";
import { type Document, idCount } from "../document";
import { locksOf } from "../review/state";
import { findPosition, positionOf, treeOf } from "../tree";
import { summedWeights, withLeafWeights } from "../weight-sets";
import { padded } from "./nodes";

/**
 * Changes a copy of each set's weights by id, and of its weights as imported, so that a comparison with those is still
 * leaf for leaf.
 */
export function withEveryWeight(document: Document, change: (weights: Float64Array) => void): Document {
  function changed(old: Float64Array): Float64Array {
    const weights = padded(old, idCount(document));
    change(weights);
    return weights;
  }
  const weightSets = document.weightSets.map((set) => ({
    ...set,
    weights: changed(set.weights),
    imported: set.imported && changed(set.imported),
  }));
  return { ...document, weightSets };
}

export function withBlankWeights(document: Document, ids: ArrayLike<number> & Iterable<number>): Document {
  if (ids.length === 0) return document;
  return withEveryWeight(document, (weights) => {
    for (const id of ids) weights[id] = NaN;
  });
}

/** A leaf's weight passes to its successors, each of which takes a share. */
export interface Succession {
  from: number;
  successors: readonly number[];
  /** Fractions that add up to 1. Equal by default. */
  shares?: readonly number[];
}

export function withWeightsShared(document: Document, successions: readonly Succession[]): Document {
  if (successions.length === 0) return document;
  return withEveryWeight(document, (weights) => {
    for (const { from, successors, shares } of successions) {
      const weight = weights[from];
      weights[from] = NaN;
      successors.forEach(
        (successor, i) => (weights[successor] = shares ? weight * shares[i] : weight / successors.length),
      );
    }
  });
}

/** The nodes' weight in each set in which they have any. None of them may lie under another. */
export function weightsHeldBy(document: Document, positions: readonly number[]): { set: number; weight: number }[] {
  return document.weightSets.flatMap((set) => {
    const { weights } = summedWeights(document, set);
    const weight = positions.reduce((sum, at) => sum + (weights[at] || 0), 0);
    return weight > 0 ? [{ set: set.id, weight }] : [];
  });
}

/** Sends the weight under these positions where the user chose, in every set. */
export function withWeightsDropped(document: Document, positions: readonly number[], fate: WeightFate): Document {
  const tree = treeOf(document);
  const destination = typeof fate === "string" ? fate : { at: positionOf(tree, fate.node) };
  const weighted = new Set(weightsHeldBy(document, positions).map(({ set }) => set));
  return document.weightSets.reduce((changed, set) => {
    if (!weighted.has(set.id)) return changed;
    const { weights } = summedWeights(document, set);
    try {
      return withLeafWeights(changed, set, dropWeights(tree, weights, positions, destination, locksOf(document, set)));
    } catch (error) {
      if (!(error instanceof Refusal) || document.weightSets.length === 1) throw error;
      throw new Refusal(error.problems.map((one) => ({ ...one, message: `In “${set.name}”: ${one.message}` })));
    }
  }, document);
}

/** After a move: a group that lost its last child is a leaf with a blank weight, and its control total is no weight. */
export function withEmptiedGroupsBlank(before: Document, after: Document): Document {
  const [old, now] = [treeOf(before), treeOf(after)];
  const emptied = now.ids.filter((id, at) => {
    const was = findPosition(old, id);
    return was >= 0 && isLeaf(now, at) && !isLeaf(old, was);
  });
  return withBlankWeights(after, emptied);
}
