import { type BasketTree, liesIn } from "../../engine/indexes/basket-tree";
import { partsOf, sensitivities } from "../../engine/indexes/effect";
import { type Basket, basketAt } from "../../engine/indexes/plan";
import { emptyRows } from "../../engine/indexes/rows";
import { remember } from "../../engine/remember";
import { findPosition, type Tree } from "../tree";
import type { Calculation } from "./calculation";

/** How a change in weights moves one index, in index points on the project's reference. */
export interface IndexEffect {
  before: number;
  after: number;
  /** The part of the node at a position in the later tree. A group's is the sum over its leaves. */
  of(at: number): number;
  /** What baskets, other orders, imputation or a changed tree leave unexplained. It is 0 where that is only rounding. */
  remainder: number;
}

const ROUNDING = 1e-11;

/** One basket's parts, and for each period and then for the reference: the sensitivity to each part. */
interface Sensitivities {
  parts: Int32Array;
  columns: Float64Array[];
}

/** These belong to the earlier calculation alone, so they last through a run of edits. */
const sensitivitiesOf = remember((before: Calculation, target: number, periodList: string) => {
  const [series] = before.sides;
  const periods = JSON.parse(periodList) as number[];
  const known = new Map<number, Sensitivities>();
  return (basket: number): Sensitivities => {
    if (known.has(basket)) return known.get(basket)!;
    const parts = partsOf(series.plan.baskets[basket], target);
    const fill = sensitivities(series, basket, { target, periods, reference: before.reference });
    const row = new Float64Array(periods.length + 1);
    const columns = emptyRows(row.length, parts.length);
    parts.forEach((at, part) => {
      fill(at, row);
      for (let i = 0; i < row.length; i++) columns[i][part] = row[i] || 0;
    });
    return known.set(basket, { parts, columns }).get(basket)!;
  };
}, 3);

/** The position of each part in a later tree, or -1 where it does not lie under the target in that basket. */
const placedUnder = remember(
  (parts: Int32Array, from: Tree, to: Tree, tree: BasketTree, target: number): Int32Array =>
    parts.map((part) => findPosition(to, from.ids[part])).map((at) => (liesIn(tree, at, target) ? at : -1)),
  3,
);

/** Adds each gain to the sum of its own node, and of every group above it up to the target. It leaves the gains at 0. */
function addUp(
  { members, places, parent, shape }: BasketTree,
  target: number,
  gains: Float64Array,
  sums: Float64Array,
): void {
  for (let place = shape.end[places[target]] - 1; place >= places[target]; place--) {
    const at = members[place];
    sums[at] += gains[at];
    if (at !== target) gains[parent[at]] += gains[at];
    gains[at] = 0;
  }
}

/**
 * Leaf i accounts for (s′ᵢ − sᵢ) × (Xᵢ − I), with X and I from the earlier calculation, summed over its baskets. The
 * two must have the same periods. `target` is a position in the later tree.
 */
export function effectsOf(before: Calculation, after: Calculation, target: number, periods: number[]): IndexEffect[] {
  const { tree } = after;
  const was = findPosition(before.tree, tree.ids[target]);
  const columnPeriods = [...periods, ...before.reference.slice(-1)];
  const [gains, ...sums] = emptyRows(1 + columnPeriods.length, tree.size);
  function addGains(basket: number, later: Basket | undefined, wanted: number[]): void {
    const { weights } = before.baskets[basket];
    if (was < 0 || !later || later.weights === weights) return;
    const { parts, columns } = sensitivitiesOf(before, was, JSON.stringify(periods))(basket);
    const placed = placedUnder(parts, before.tree, tree, later.tree, target);
    const [laterWeights, total, laterTotal] = [later.weights, weights[was], later.weights[target]];
    for (const i of wanted) {
      const column = columns[i];
      for (let part = 0; part < parts.length; part++) {
        const at = placed[part];
        if (at >= 0)
          gains[at] = ((laterWeights[at] / laterTotal || 0) - (weights[parts[part]] / total || 0)) * column[part];
      }
      addUp(later.tree, target, gains, sums[i]);
    }
  }
  // Where the later weights have baskets of their own, a period is compared with the one that is in force then.
  before.baskets.forEach(({ first, end }, basket) => {
    const inForce = columnPeriods.map((t) => basketAt(after.baskets, Math.max(first, Math.min(t, end - 1))));
    for (const later of new Set(inForce)) {
      const columns = inForce.flatMap((other, i) => (other === later ? i : []));
      addGains(basket, after.baskets[later], columns);
    }
  });

  // The new weights move the reference too, which a rebased index is divided by.
  const referenceChange = 1 + (sums[periods.length]?.[target] ?? 0);
  return periods.map((t, i) => {
    const [old, now] = [was < 0 ? NaN : before.level(was, t), after.level(target, t)];
    const of = (at: number): number => (old * sums[i][at]) / referenceChange;
    const remainder = now - old - of(target);
    return { before: old, after: now, of, remainder: Math.abs(remainder) < ROUNDING * old ? 0 : remainder };
  });
}

/** The effect in one period. */
export const effectOf = remember(
  (before: Calculation, after: Calculation, target: number, t: number): IndexEffect =>
    effectsOf(before, after, target, [t])[0],
  4,
);

/**
 * sᵢ × (Xᵢ − I) / 100, in index points: roughly what raising a node's weight by 1% in the weight set with this id does to
 * the target in period t. It is 0 for a set that governs no period, and outside the target.
 */
export const influenceOf = remember(
  (calculation: Calculation, set: number, target: number, t: number): ((at: number) => number) => {
    const { baskets, sides, reference } = calculation;
    const basket = baskets.findIndex((other) => other.set.id === set);
    if (basket < 0) return () => 0;
    const { weights, tree } = baskets[basket];
    const fill = sensitivities(sides[0], basket, { target, periods: [t], reference });
    const level = calculation.level(target, t);
    const row = new Float64Array(2);
    return (at) => {
      if (!liesIn(tree, at, target) || !(weights[at] > 0)) return 0;
      fill(at, row);
      return ((weights[at] / weights[target]) * row[0] * level) / 100;
    };
  },
  2,
);
