import type { DecimalMark } from "../../contract/number-format";
import { type Problem, Refusal } from "../../contract/problem";
import type { Hold } from "../../contract/review-terms";
import type { SummedWeights } from "../../engine/sum-weights";
import { type Locks, outermost, retarget, sameWeight } from "../../engine/weights/retarget";
import { changedNumbers } from "../changed-numbers";
import { padded } from "../classification/nodes";
import { type Document, idCount, type WeightSet } from "../document";
import type { Change } from "../store";
import { findPosition, nameOf, type Tree, treeOf } from "../tree";
import { summedWeights, withWeightSet } from "../weight-sets";
import { checkOpen } from "./rules";
import { locksOf } from "./state";
import { readWeightEntry, type TypedColumn } from "./weight-entry";

export interface WeightEdit {
  at: number;
  text: string;
  /** Where it was typed: by default, in the weight column. */
  as?: TypedColumn;
}

/** Shares that were rounded for display seldom add up to 100% exactly. */
const SHARE_SUM_TOLERANCE = 0.001;

/**
 * Applies typed weights, shares and adjustments to leaves and groups, under the set's locks and the hold mode. `kept` has
 * the ids of the nodes that were given the weight that they had.
 */
export function editWeights(
  document: Document,
  set: WeightSet,
  edits: WeightEdit[],
  mark: DecimalMark,
  kept: readonly number[] = [],
): Change {
  checkOpen(set);
  const tree = treeOf(document, set);
  const now = summedWeights(document, set);
  const weights = new Map<number, number>();
  const shares = new Map<number, number>();
  const kinds = new Set<TypedColumn>();
  const problems: Problem[] = [];
  for (const { at, text, as = "weight" } of edits) {
    const entry = readWeightEntry(text, as, now.weights[at], mark);
    if ("fault" in entry) problems.push({ code: tree.codes[at], message: entry.fault });
    else if ("share" in entry) {
      shares.set(at, entry.share);
      kinds.add(as === "weight" ? "share" : as);
    } else {
      weights.set(at, entry.weight);
      if (!Number.isNaN(entry.weight)) kinds.add("weight");
    }
  }
  if (problems.length > 0) throw new Refusal(problems);
  if (kinds.size > 1) throw new Refusal("Weights and shares decide each other. Change one kind at a time.");

  // A share of the parent means little if the parent moves to hold some wider total.
  const ofParent = kinds.has("shareOfParent");
  const hold = ofParent && document.review.hold !== "nothing" ? "parent" : document.review.hold;
  for (const at of weights.keys()) if (!shares.has(at) && shares.size > 0) shares.set(at, 0);
  for (const [at, weight] of weightsOfShares(tree, now, shares, ofParent, hold)) {
    if (!weights.has(at)) weights.set(at, weight);
  }
  const edited = outermost(tree, weights.keys());
  const held = hold === "nothing" ? [] : edited.map((at) => heldAbove(tree, at, hold));
  const given = kept.map((node) => findPosition(tree, node)).filter((at) => now.weights[at] >= 0);
  const fixed = withKept(tree, locksOf(document, set), given, weights.keys());
  const result = retarget(tree, now.weights, { weights, held }, fixed);
  const changed = changedNumbers(now.weights, result);
  if (changed.every((at) => sameWeight(result[at], now.weights[at]))) return { document, summary: "No change" };
  const byId = padded(set.weights, idCount(document));
  for (const at of changed) byId[tree.ids[at]] = result[at];
  return {
    document: withWeightSet(document, { ...set, weights: byId }),
    summary: weights.size === 1 ? `Set the weight of ${nameOf(tree, edited[0])}` : `Set ${weights.size} weights`,
    subjects: Array.from(weights.keys(), (at) => tree.ids[at]),
  };
}

/** The locks, and the leaves under each kept position. A group above an edit is only its old subtotal, and follows it. */
function withKept(tree: Tree, locks: Locks, kept: number[], edited: Iterable<number>): Locks {
  if (kept.length === 0) return locks;
  const moving = new Set<number>();
  for (let at of edited) for (; at >= 0 && !moving.has(at); at = tree.parent[at]) moving.add(at);
  const fixed = locks.slice();
  for (const at of kept) if (!moving.has(at)) fixed.fill(1, at, tree.end[at]);
  return fixed;
}

/** A node at or above the held level has its parent held. */
function heldAbove(tree: Tree, at: number, hold: Exclude<Hold, "nothing">): number {
  if (hold === "total") return -1;
  let above = tree.parent[at];
  if (hold !== "parent") while (above >= 0 && tree.depth[above] >= hold) above = tree.parent[above];
  return above;
}

/** Where the whole is held, w = s × whole. Where it is not, the rest stays, so the whole becomes rest / (1 − Σ s). */
function weightsOfShares(
  tree: Tree,
  now: SummedWeights,
  shares: Map<number, number>,
  ofParent: boolean,
  hold: Hold,
): Map<number, number> {
  const byWhole = new Map<number, number[]>();
  for (const at of Int32Array.from(shares.keys()).sort()) {
    const whole = ofParent ? tree.parent[at] : -1;
    if (!byWhole.get(whole)?.push(at)) byWhole.set(whole, [at]);
  }
  const weights = new Map<number, number>();
  for (const [whole, parts] of byWhole) {
    const present = whole < 0 ? now.total : now.weights[whole];
    const outer = outermost(tree, parts);
    const taken = outer.reduce((sum, at) => sum + (now.weights[at] || 0), 0);
    const asked = outer.reduce((sum, at) => sum + shares.get(at)!, 0);
    const refuse = (message: string): Refusal => new Refusal({ code: tree.codes[outer[0]], message });
    let size = weights.get(whole) ?? present;
    if (present === 0) throw refuse("There is no weight yet to take a share of. Type a weight.");
    if (sameWeight(taken, present)) {
      if (Math.abs(asked - 1) > SHARE_SUM_TOLERANCE)
        throw refuse("Nothing else has weight, so the shares must come to 100%.");
      size /= asked;
    } else if (hold === "nothing" && !weights.has(whole)) {
      if (asked >= 1) throw refuse("That leaves no share for the other weights. Drop them, or hold the total.");
      size = (present - taken) / (1 - asked);
    }
    for (const at of parts) weights.set(at, Number((shares.get(at)! * size).toPrecision(15)));
  }
  return weights;
}
