import { editableNumber } from "../../contract/number-format";
import { type Problem, Refusal } from "../../contract/problem";
import { type Hierarchy, isLeaf } from "../hierarchy";
import { sumWeights } from "../sum-weights";

/** The codes let a refusal name its node. */
export type CodedHierarchy = Hierarchy & { codes: readonly string[] };

/** By position: 1 for a leaf whose weight must not move. */
export type Locks = Uint8Array;

export interface Targets {
  /** The weight that each of these positions is to have. NaN makes it blank. */
  weights: ReadonlyMap<number, number>;
  /** The groups whose totals are to stay as they are, with -1 for the grand total. */
  held?: Iterable<number>;
}

export const LOCKED = "This weight is locked. Unlock it first.";

/** Whether two weights differ by no more than the error of adding them up. Two blanks are the same. */
export function sameWeight(a: number, b: number): boolean {
  return Object.is(a, b) || Math.abs(a - b) <= 1e-12 * Math.max(a, b);
}

export const briefWeight = (weight: number): string => editableNumber(Number(weight.toPrecision(10)));

/** Of some positions, those that lie under none of the others, in tree order. */
export function outermost(tree: Hierarchy, positions: Iterable<number>): number[] {
  const outer: number[] = [];
  for (const at of Int32Array.from(positions).sort()) {
    if (outer.length === 0 || at >= tree.end[outer.at(-1)!]) outer.push(at);
  }
  return outer;
}

/** What a group's free leaves become: each is multiplied by `factor`, or else set to `each`. */
type Scaling = { factor: number } | { each: number };

/**
 * Brings nodes to their targets, from the bottom up. A leaf is free while it is unlocked and no target below has
 * settled it. A group reaches its target T by multiplying its free leaves by (T − settled) / free, or, where they weigh
 * nothing yet, by sharing T − settled equally. A held total is a target of the weight that the group has now.
 * Gives the leaves' weights by position.
 */
export function retarget(tree: CodedHierarchy, weights: Float64Array, targets: Targets, locks?: Locks): Float64Array {
  const held = new Set(targets.held);
  const now = held.size > 0 ? sumWeights(tree, weights) : null;
  const result = weights.slice();
  const problems: Problem[] = [];
  const scalings = new Map<number, Scaling>();
  // These are by position + 1, so that the grand total has the first place.
  const settled = new Float64Array(tree.size + 1);
  const free = new Float64Array(tree.size + 1);
  const freeLeaves = new Int32Array(tree.size + 1);
  // Spares a look-up in a map for each of the many nodes that have no target.
  const aimed = new Uint8Array(tree.size + 1);
  for (const at of [...targets.weights.keys(), ...held]) aimed[at + 1] = 1;

  function reach(at: number, target: number, holding: boolean): void {
    const [fixed, movable, count] = [settled[at + 1], free[at + 1], freeLeaves[at + 1]];
    const rest = sameWeight(target, fixed) ? 0 : target - fixed;
    if (Number.isNaN(target) && count > 0) scalings.set(at, { each: NaN });
    else if (sameWeight(target || 0, fixed + movable)) scalings.set(at, { factor: 1 });
    else if (rest >= 0 && movable > 0) scalings.set(at, { factor: rest / movable });
    else if (rest >= 0 && count > 0 && !holding) scalings.set(at, { each: rest / count });
    else problems.push({ code: tree.codes[at], message: whyNot(at, target, fixed, holding) });
    settled[at + 1] = Number.isNaN(target) ? fixed : target;
    free[at + 1] = freeLeaves[at + 1] = 0;
  }

  for (let at = tree.size - 1; at >= -1; at--) {
    const target = aimed[at + 1] ? targets.weights.get(at) : undefined;
    if (at >= 0 && isLeaf(tree, at)) {
      if (target !== undefined && !sameWeight(target, weights[at])) {
        if (locks?.[at]) problems.push({ code: tree.codes[at], message: LOCKED });
        else result[at] = target;
      }
      if (target !== undefined || locks?.[at]) settled[at + 1] = result[at] || 0;
      else {
        free[at + 1] = result[at] || 0;
        freeLeaves[at + 1] = 1;
      }
    } else if (target !== undefined) reach(at, target, false);
    else if (now && aimed[at + 1]) reach(at, at < 0 ? now.total : now.weights[at], true);
    if (at < 0) break;
    settled[tree.parent[at] + 1] += settled[at + 1];
    free[tree.parent[at] + 1] += free[at + 1];
    freeLeaves[tree.parent[at] + 1] += freeLeaves[at + 1];
  }
  if (problems.length > 0) throw new Refusal(problems.reverse());
  if (settled[0] + free[0] === Infinity) throw new Refusal("The weights would be too large to add up.");
  if (scalings.size === 0) return result;

  const inForce = [scalings.get(-1)];
  for (let at = 0; at < tree.size; at++) {
    const above = inForce[tree.depth[at]];
    if (!isLeaf(tree, at)) inForce[tree.depth[at] + 1] = scalings.get(at) ?? above;
    else if (above && !locks?.[at] && !aimed[at + 1])
      result[at] = "each" in above ? above.each : weights[at] * above.factor;
  }
  return result;
}

function whyNot(at: number, target: number, settled: number, holding: boolean): string {
  const whole = at < 0 ? "The grand total" : "This group's total";
  const aim = `${whole} ${holding ? "is to stay at" : "cannot become"} ${briefWeight(target || 0)}`;
  if (target < settled) {
    return `${aim}${holding ? ", but" : ":"} its locked and edited weights alone come to ${briefWeight(settled)}.`;
  }
  return holding
    ? `${aim}, but it has no other unlocked weight to absorb the change. Unlock one, or let the total change.`
    : `${aim}: all its weights are locked or given, and they come to ${briefWeight(settled)}.`;
}
