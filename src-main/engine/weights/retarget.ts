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

/** The relative error that adding up a long list of weights can leave. */
const SUM_ROUNDING = 1e-12;

/** Whether two weights differ by no more than the error of adding them up. Two blanks are the same. */
export function sameWeight(a: number, b: number): boolean {
  return Object.is(a, b) || Math.abs(a - b) <= SUM_ROUNDING * Math.max(a, b);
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

/** What the leaves under a node come to so far. */
interface Subtotal {
  /** The weight of those that are locked, or that a target has decided. */
  fixed: number;
  /** The weight of the others, and their number. */
  free: number;
  freeLeaves: number;
}

const emptySubtotal = (): Subtotal => ({ fixed: 0, free: 0, freeLeaves: 0 });

/** Null where the free leaves cannot make up the difference. A held total is never shared among leaves that weigh nothing. */
function scalingTo(target: number, { fixed, free, freeLeaves }: Subtotal, holding: boolean): Scaling | null {
  const rest = sameWeight(target, fixed) ? 0 : target - fixed;
  if (Number.isNaN(target) && freeLeaves > 0) return { each: NaN };
  if (sameWeight(target || 0, fixed + free)) return { factor: 1 };
  if (rest >= 0 && free > 0) return { factor: rest / free };
  return rest >= 0 && freeLeaves > 0 && !holding ? { each: rest / freeLeaves } : null;
}

/**
 * Brings nodes to their targets, from the bottom up. A leaf is free while it is unlocked and no target below has
 * fixed it. A group reaches its target T by multiplying its free leaves by (T − fixed) / free, or, where they weigh
 * nothing yet, by sharing T − fixed equally. A held total is a target of the weight that the group has now.
 * Gives the leaves' weights by position. Only the branches that have a target are visited.
 */
export function retarget(tree: CodedHierarchy, weights: Float64Array, targets: Targets, locks?: Locks): Float64Array {
  const held = new Set(targets.held);
  const now = held.size > 0 ? sumWeights(tree, weights) : null;
  const result = weights.slice();
  const problems: Problem[] = [];
  const scalings = new Map<number, Scaling>();
  const targeted = [...targets.weights.keys(), ...held];
  // By position + 1, so that the grand total has a place. It spares a look-up in a map for each node that has no target.
  const hasTarget = new Uint8Array(tree.size + 1);
  for (const at of targeted) hasTarget[at + 1] = 1;
  const branches = hasTarget[0] ? [-1] : outermost(tree, targeted);
  const endOf = (branch: number): number => (branch < 0 ? tree.size : tree.end[branch]);

  function addLeaf(at: number, sum: Subtotal): void {
    const target = hasTarget[at + 1] ? targets.weights.get(at) : undefined;
    if (target !== undefined && !sameWeight(target, weights[at])) {
      if (locks?.[at]) problems.push({ code: tree.codes[at], message: LOCKED });
      else result[at] = target;
    }
    if (target !== undefined || locks?.[at]) sum.fixed += result[at] || 0;
    else {
      sum.free += result[at] || 0;
      sum.freeLeaves++;
    }
  }

  function addGroup(at: number, own: Subtotal, sum: Subtotal): void {
    if (!hasTarget[at + 1]) {
      sum.fixed += own.fixed;
      sum.free += own.free;
      sum.freeLeaves += own.freeLeaves;
      return;
    }
    const holding = !targets.weights.has(at);
    const target = targets.weights.get(at) ?? (at < 0 ? now!.total : now!.weights[at]);
    const scaling = scalingTo(target, own, holding);
    if (scaling) scalings.set(at, scaling);
    else problems.push({ code: tree.codes[at], message: whyNot(at, target, own.fixed, holding) });
    sum.fixed += Number.isNaN(target) ? own.fixed : target;
  }

  function scaleFreeLeaves(branch: number): void {
    const byDepth = [scalings.get(-1)];
    for (let at = Math.max(branch, 0); at < endOf(branch); at++) {
      const above = byDepth[tree.depth[at]];
      if (!isLeaf(tree, at)) byDepth[tree.depth[at] + 1] = scalings.get(at) ?? above;
      else if (above && !locks?.[at] && !hasTarget[at + 1])
        result[at] = "each" in above ? above.each : weights[at] * above.factor;
    }
  }

  // Backwards, a group comes right after its children, so one subtotal for each depth is enough.
  const subtotals = Array.from({ length: tree.levels + 1 }, emptySubtotal);
  for (const branch of branches.toReversed()) {
    for (let at = endOf(branch) - 1; at >= Math.max(branch, 0); at--) {
      const depth = tree.depth[at];
      if (isLeaf(tree, at)) addLeaf(at, subtotals[depth]);
      else {
        addGroup(at, subtotals[depth + 1], subtotals[depth]);
        subtotals[depth + 1] = emptySubtotal();
      }
    }
    if (branch < 0) addGroup(-1, subtotals[0], emptySubtotal());
    else subtotals[tree.depth[branch]] = emptySubtotal();
  }
  if (problems.length > 0) throw new Refusal(problems.reverse());
  if (scalings.size > 0) branches.forEach(scaleFreeLeaves);
  if (totalOfLeaves(tree, result) === Infinity) throw new Refusal("The weights would be too large to add up.");
  return result;
}

function totalOfLeaves(tree: Hierarchy, weights: Float64Array): number {
  let total = 0;
  for (let at = 0; at < tree.size; at++) if (weights[at] > 0 && isLeaf(tree, at)) total += weights[at];
  return total;
}

function whyNot(at: number, target: number, fixed: number, holding: boolean): string {
  const whole = at < 0 ? "The grand total" : "This group's total";
  const aim = `${whole} ${holding ? "is to stay at" : "cannot become"} ${briefWeight(target || 0)}`;
  if (target < fixed) {
    return `${aim}${holding ? ", but" : ":"} its locked and edited weights alone come to ${briefWeight(fixed)}.`;
  }
  return holding
    ? `${aim}, but it has no other unlocked weight to absorb the change. Unlock one, or let the total change.`
    : `${aim}: all its weights are locked or given, and they come to ${briefWeight(fixed)}.`;
}
