import { type Problem, Refusal } from "../../contract/problem";
import { isWithin, leavesOf } from "../hierarchy";
import { sumWeights } from "../sum-weights";
import { type CodedHierarchy, type Locks, outermost, retarget } from "./retarget";

/** Where dropped weight goes: over the siblings in proportion, to the node at a position, or out of the total. */
export type Destination = "siblings" | "nowhere" | { at: number };

/** Makes the leaves under `nodes` blank. Takes and gives the leaves' weights by position. */
export function dropWeights(
  tree: CodedHierarchy,
  weights: Float64Array,
  nodes: Iterable<number>,
  destination: Destination,
  locks?: Locks,
): Float64Array {
  const dropped = outermost(tree, nodes);
  const now = sumWeights(tree, weights).weights;
  const targets = new Map(dropped.flatMap((at) => leavesOf(tree, at)).map((leaf) => [leaf, NaN]));
  if (destination === "nowhere") return retarget(tree, weights, { weights: targets }, locks);
  if (destination === "siblings") {
    const kept = weights.map((weight, at) => (targets.has(at) || locks?.[at] ? 0 : weight));
    const absorbing = sumWeights(tree, kept);
    const weighted = dropped.filter((at) => now[at] > 0);
    const problems = weighted.flatMap((at): Problem[] =>
      (absorbing.weights[tree.parent[at]] ?? absorbing.total) > 0
        ? []
        : [{ code: tree.codes[at], message: "No unlocked sibling has weight. Give it to another node, or remove it." }],
    );
    if (problems.length > 0) throw new Refusal(problems);
    return retarget(tree, weights, { weights: targets, held: weighted.map((at) => tree.parent[at]) }, locks);
  }

  const recipient = destination.at;
  if (dropped.some((at) => isWithin(tree, recipient, at))) {
    throw new Refusal({
      code: tree.codes[recipient],
      message: "This node is being dropped, so it cannot take the weight.",
    });
  }
  const gained = dropped.reduce((sum, at) => (isWithin(tree, at, recipient) ? sum : sum + (now[at] || 0)), 0);
  if (gained > 0 || now[recipient] > 0) targets.set(recipient, (now[recipient] || 0) + gained);
  return retarget(tree, weights, { weights: targets }, locks);
}
