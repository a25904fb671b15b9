// Where a node stands may differ from basket to basket, and the tree of a calculation shows only its last place.
import { childrenIn, liesIn } from "../../engine/indexes/basket-tree";
import { type Basket, basketAt, versionSpansOf } from "../../engine/indexes/plan";
import type { IndexFigures } from "./calculation";

/** The basket in force in a period, or the first. */
export function basketIn({ sides }: IndexFigures, t: number): Basket {
  const { baskets } = sides[0].plan;
  return baskets[Math.max(0, basketAt(baskets, t))];
}

/** Whether a node lies in a branch in any basket. */
export function everWithin({ sides }: IndexFigures, branch: number): (at: number) => boolean {
  const versionSpans = versionSpansOf(sides[0].plan.baskets);
  return (at) => at === branch || versionSpans.some(({ tree }) => liesIn(tree, at, branch));
}

/** The children that a group has in any of the periods from `from` to `to`, in tree order. */
export function childrenEver({ sides }: IndexFigures, group: number, from = 0, to = Infinity): number[] {
  const versionSpans = versionSpansOf(sides[0].plan.baskets).filter(({ first, end }) => end > from && first <= to);
  return [...new Set(versionSpans.flatMap(({ tree }) => childrenIn(tree, group)))].sort((a, b) => a - b);
}
