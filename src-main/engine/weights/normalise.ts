import { Refusal } from "../../contract/problem";
import { sumWeights } from "../sum-weights";
import { type CodedHierarchy, type Locks, retarget } from "./retarget";

/**
 * Multiplies the leaves' weights, which are by position, by total / sum. Where some are locked, the others take what
 * those leave of the total. A blank stays blank.
 */
export function normalise(tree: CodedHierarchy, weights: Float64Array, total: number, locks?: Locks): Float64Array {
  if (!(total > 0 && total < Infinity)) throw new Refusal("The total must be a number above zero.");
  const unlocked = locks ? weights.map((weight, at) => (locks[at] ? 0 : weight)) : weights;
  if (sumWeights(tree, unlocked).total === 0) {
    throw new Refusal("There is nothing to scale: every weight is blank, zero or locked.");
  }
  return retarget(tree, weights, { weights: new Map([[-1, total]]) }, locks);
}
