import type { ImputationCheck } from "../../contract/indexes-answers";
import { basketAt, versionSpansOf } from "../../engine/indexes/plan";
import type { Cells } from "../../engine/indexes/rows";
import { remember } from "../../engine/remember";
import type { IndexFigures } from "./calculation";
import { basketIn } from "./membership";

const MOST_LISTED = 100;

/** A node's weight in the basket in force. */
export function basketWeights({ sides, periods }: IndexFigures): Cells {
  const { baskets } = sides[0].plan;
  const inForce = periods.map((_, t) => baskets[basketAt(baskets, t)]?.weights);
  return (at, t) => inForce[t]?.[at] ?? NaN;
}

/** The part of each node's weight in the basket that belongs to leaves which were imputed. */
export const imputedWeights = remember((figures: IndexFigures): Cells => {
  const { periods, sides, imputed } = figures;
  const weightOf = basketWeights(figures);
  const groups = new Map<number, Float64Array>();
  const cells: Cells = (at, t) =>
    basketIn(figures, t).given[at] ? (imputed(at, t) && weightOf(at, t)) || 0 : (groups.get(at)?.[t] ?? 0);
  for (const { tree, first, end } of versionSpansOf(sides[0].plan.baskets))
    for (const at of tree.members.toReversed()) {
      const parent = tree.parent[at];
      if (parent < 0) continue;
      const sums = groups.get(parent) ?? groups.set(parent, new Float64Array(periods.length)).get(parent)!;
      for (let t = first; t < end; t++) sums[t] += cells(at, t);
    }
  return cells;
});

export function checkImputation(figures: IndexFigures): ImputationCheck {
  const [imputed, all] = [imputedWeights(figures), basketWeights(figures)];
  const shares = figures.periods
    .map((period, t) => ({ period, share: imputed(0, t) / all(0, t) }))
    .filter(({ share }) => share > 0)
    .sort((a, b) => b.share - a.share);
  return { count: shares.length, largest: shares.slice(0, MOST_LISTED) };
}
