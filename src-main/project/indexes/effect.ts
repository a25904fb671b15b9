import { liesIn } from "../../engine/indexes/basket-tree";
import { partsOf, sensitivities } from "../../engine/indexes/effect";
import { type Basket, basketAt } from "../../engine/indexes/plan";
import { remember } from "../remember";
import { findPosition } from "../tree";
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

/** These belong to the earlier calculation alone, so they last through a run of edits. */
const sensitivitiesOf = remember((before: Calculation, target: number, periodList: string) => {
  const [series] = before.sides;
  const periods = JSON.parse(periodList) as number[];
  const known = new Map<number, { parts: Int32Array; all: Float64Array }>();
  return (basket: number) => {
    if (known.has(basket)) return known.get(basket)!;
    const parts = partsOf(series.plan.baskets[basket], target);
    const fill = sensitivities(series, basket, { target, periods, reference: before.reference });
    const row = new Float64Array(periods.length + 1);
    const all = new Float64Array(parts.length * row.length);
    parts.forEach((at, part) => {
      fill(at, row);
      for (let i = 0; i < row.length; i++) all[part * row.length + i] = row[i] || 0;
    });
    return known.set(basket, { parts, all }).get(basket)!;
  };
}, 3);

/**
 * Leaf i accounts for (s′ᵢ − sᵢ) × (Xᵢ − I), with X and I from the earlier calculation, summed over its baskets. The
 * two must have the same periods. `target` is a position in the later tree.
 */
export function effectsOf(before: Calculation, after: Calculation, target: number, periods: number[]): IndexEffect[] {
  const { tree } = after;
  const width = periods.length + 1;
  const sums = new Float64Array(tree.size * width);
  const was = findPosition(before.tree, tree.ids[target]);
  const columnPeriods = [...periods, before.reference.at(-1) ?? Infinity];
  function addGains(basket: number, later: Basket | undefined, columns: number[]): void {
    const { weights } = before.baskets[basket];
    if (was < 0 || !later || later.weights === weights) return;
    const { parts, all } = sensitivitiesOf(before, was, JSON.stringify(periods))(basket);
    const gains = new Float64Array(sums.length);
    for (let part = 0; part < parts.length; part++) {
      const at = findPosition(tree, before.tree.ids[parts[part]]);
      if (!liesIn(later.tree, at, target)) continue;
      const gain = (later.weights[at] / later.weights[target] || 0) - (weights[parts[part]] / weights[was] || 0);
      for (let i = 0; i < columns.length; i++) gains[at * width + columns[i]] = gain * all[part * width + columns[i]];
    }
    const { members, places, parent, shape } = later.tree;
    for (let place = shape.end[places[target]] - 1; place >= places[target]; place--) {
      const at = members[place];
      for (const i of columns) {
        sums[at * width + i] += gains[at * width + i];
        if (at !== target) gains[parent[at] * width + i] += gains[at * width + i];
      }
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
  const referenceChange = 1 + sums[target * width + periods.length];
  return periods.map((t, i) => {
    const [old, now] = [was < 0 ? NaN : before.level(was, t), after.level(target, t)];
    const of = (at: number): number => (old * sums[at * width + i]) / referenceChange;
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
