import { Refusal } from "../contract/problem";
import { sortPeriods, startsBy } from "../engine/periods";
import { rememberWeakly } from "../engine/remember";
import type { Document, WeightSet } from "./document";

const inTimeOrder = rememberWeakly((sets: WeightSet[]): readonly WeightSet[] => {
  const baskets = sets.filter((set) => set.basket);
  const starts = sortPeriods(baskets.flatMap((set) => set.start ?? []));
  const rank = (set: WeightSet): number => (set.start === null ? -1 : starts.indexOf(set.start));
  return baskets.toSorted((a, b) => rank(a) - rank(b));
});

/** The sets that enter the index, earliest first. One with no start comes before the rest. */
export function basketsOf(document: Document): readonly WeightSet[] {
  return inTimeOrder(document.weightSets);
}

/** The set with this id, or for null the latest basket. A document always has a basket. */
export function weightSetOf(document: Document, id: number | null): WeightSet {
  const set = id === null ? basketsOf(document).at(-1) : document.weightSets.find((other) => other.id === id);
  if (!set) throw new Refusal("That weight set is no longer in the project.");
  return set;
}

/** The basket in force in a period. Undefined before the first starts. */
export function basketInForce(document: Document, period: string | null): WeightSet | undefined {
  return basketsOf(document).findLast(({ start }) => startsBy(start, period));
}

/** The basket that a set follows on from: the one before it, or for a scenario the latest. */
export function basketBefore(document: Document, set: WeightSet): WeightSet | undefined {
  const baskets = basketsOf(document);
  return set.basket ? baskets[baskets.findIndex(({ id }) => id === set.id) - 1] : baskets.at(-1);
}
