import { type Problem, Refusal } from "../../contract/problem";
import { childrenOf, isLeaf } from "../hierarchy";
import { sumWeights } from "../sum-weights";
import type { CodedHierarchy, Locks } from "./retarget";

/** Beyond this a double cannot count units one by one. */
const MOST_UNITS = 1e15;

/** 0.29 × 100 is 28.999999999999996, and must count as 29. */
function snapped(units: number): number {
  const whole = Math.round(units);
  return Math.abs(units - whole) <= 1e-14 * whole ? whole : units;
}

/** In billionths of a unit, so that remainders which differ only by floating-point error tie. */
const remainderOf = (units: number): number => Math.ceil((units % 1) * 1e9 - 0.5) + Math.sign(units % 1);

/**
 * Rounds so that every subtotal holds. Counting in units of the last decimal, the grand total is rounded. Each child is
 * rounded down, and its parent's leftover units go to the largest remainders, the first in tree order on a tie.
 * Gives every node's weight by position. A blank stays blank.
 */
export function roundWeights(
  tree: CodedHierarchy,
  weights: Float64Array,
  decimals: number,
  locks?: Locks,
): Float64Array {
  const scale = 10 ** decimals;
  const leafUnits = weights.map((weight) => snapped(weight * scale));
  const exact = sumWeights(tree, leafUnits);
  if (!(exact.total <= MOST_UNITS)) {
    throw new Refusal(`A total of this size cannot be held to ${decimals} decimals. Choose fewer.`);
  }
  const problems: Problem[] = [];
  locks?.forEach((locked, at) => {
    if (locked && isLeaf(tree, at) && leafUnits[at] % 1 > 0) {
      problems.push({ code: tree.codes[at], message: "This weight is locked, and rounding would move it." });
    }
  });
  if (problems.length > 0) throw new Refusal(problems);

  const exactUnits = exact.weights.map(snapped);
  const remainders = exactUnits.map((units) => remainderOf(units) || 0);
  const units = exactUnits.map(Math.floor);
  for (let at = -1; at < tree.size; at++) {
    if (at >= 0 && isLeaf(tree, at)) continue;
    const children = childrenOf(tree, at);
    const whole = at < 0 ? Math.round(snapped(exact.total * 2) / 2) : units[at];
    const leftover = children.reduce((left, child) => left - (units[child] || 0), whole);
    children.sort((a, b) => remainders[b] - remainders[a]);
    for (let i = 0; i < leftover; i++) units[children[i]]++;
  }
  return units.map((count, at) => (locks?.[at] && isLeaf(tree, at) ? weights[at] : count / scale));
}
