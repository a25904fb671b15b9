import { controlTolerances } from "../../../engine/control-totals";
import { isWithin, leavesOf } from "../../../engine/hierarchy";
import { briefWeight, retarget } from "../../../engine/weights/retarget";
import { rememberWeakly } from "../../../engine/remember";
import type { Document, WeightSet } from "../../document";
import { locksOf } from "../../review/state";
import { byPosition, shapeOfVersion, treeOf, type TreeShape, versionOf } from "../../tree";
import { summedOn, summedWeights, withLeafWeights, withWeightSet } from "../../weight-sets";
import { remainderLeafOf, withRemainders, withRestsSupplied } from "../remainders";
import { checkOf, placeOf } from "./check";

interface UnmetTotal {
  set: WeightSet;
  at: number;
  control: number;
  sum: number;
}

/** Enough leaves to tell whether most weights have been rescaled, and few enough to look at after every edit. */
const SAMPLED_LEAVES = 51;
/** Ratios within this of each other are one scale, as weights may have been rounded after scaling. */
const SCALE_TOLERANCE = 0.01;

/** The groups that have a control total, lowest first, each with what rounding alone allows, and a sample of leaves. */
const controlsOf = rememberWeakly((tree: TreeShape, imported: Float64Array) => {
  const leaves = leavesOf(tree, -1);
  const stride = Math.ceil(leaves.length / SAMPLED_LEAVES);
  return {
    groups: controlTolerances(tree, byPosition(tree, imported)),
    sample: leaves.filter((_, i) => i % stride === 0),
  };
});

/** The median ratio of present to imported weight, where most leaves share it, as after normalising. Otherwise 1. */
function commonScale(allRatios: Float64Array): number {
  const ratios = allRatios.filter((ratio) => ratio > 0 && ratio < Infinity).sort();
  const median = ratios[ratios.length >> 1];
  const alike = ratios.filter((ratio) => Math.abs(ratio / median - 1) < SCALE_TOLERANCE).length;
  return alike > 1 && alike > ratios.length / 2 && Math.abs(median - 1) > SCALE_TOLERANCE ? median : 1;
}

/** Control totals are compared on the weights' present scale. A group is passed over where those under it explain its gap. */
const unmetTotalsOf = rememberWeakly((tree: TreeShape, set: WeightSet): UnmetTotal[] => {
  const { imported } = set;
  if (!imported) return [];
  const { groups, sample } = controlsOf(tree, imported);
  if (groups.length === 0) return [];
  const { weights } = summedOn(tree, set.weights);
  const scale = commonScale(Float64Array.from(sample, (at) => weights[at] / imported[tree.ids[at]]));
  const explained = new Map<number, number>();
  const unmet: UnmetTotal[] = [];
  for (const { at, tolerance } of groups) {
    const [given, sum] = [imported[tree.ids[at]], weights[at]];
    const gap = sum - given * scale;
    const own = gap - (explained.get(at) ?? 0);
    if (Math.abs(sum - given) <= tolerance || Math.min(Math.abs(gap), Math.abs(own)) <= tolerance * scale) continue;
    unmet.push({ set, at, control: given * scale, sum });
    for (let above = tree.parent[at]; above >= 0; above = tree.parent[above])
      explained.set(above, (explained.get(above) ?? 0) + own);
  }
  return unmet.reverse();
});

const unmetTotalsIn = (document: Document, set: WeightSet): UnmetTotal[] =>
  unmetTotalsOf(shapeOfVersion(versionOf(document, set)), set);

function inEachSet(
  document: Document,
  unmet: readonly UnmetTotal[],
  change: (document: Document, set: WeightSet, unmet: UnmetTotal[]) => Document,
): Document {
  return document.weightSets.reduce((changed, set) => {
    const own = unmet.filter((total) => total.set === set);
    return own.length > 0 ? change(changed, set, own) : changed;
  }, document);
}

export const controlTotals = checkOf<UnmetTotal>({
  kind: "controlTotal",
  title: "Control totals that differ",
  find: ({ document }) => document.weightSets.flatMap((set) => unmetTotalsIn(document, set)),
  describe: ({ document }, { set, at, control, sum }) => ({
    ...placeOf(treeOf(document, set), at),
    key: `${set.id} ${treeOf(document, set).ids[at]}`,
    ...(sum > control && { fixTitles: { rest: null } }),
    weightSet: set.id,
    message: `In “${set.name}” its leaves add up to ${briefWeight(sum)}, but its control total is ${briefWeight(control)}.`,
  }),
  fixes: [
    {
      id: "accept",
      title: "Accept the sum",
      // The totals above it include the figure that is given up, so they go too.
      apply: ({ document }, unmet) =>
        inEachSet(document, unmet, (changed, set, own) => {
          const tree = treeOf(document, set);
          const imported = set.imported!.slice();
          const { weights } = summedWeights(document, set);
          const listed = new Set(unmetTotalsIn(document, set).map(({ at }) => at));
          for (const { at } of own) {
            imported[tree.ids[at]] = NaN;
            for (let above = tree.parent[at]; above >= 0; above = tree.parent[above])
              if (!listed.has(above) && imported[tree.ids[above]] !== weights[above]) imported[tree.ids[above]] = NaN;
          }
          return withWeightSet(changed, { ...set, imported });
        }),
    },
    {
      id: "scale",
      title: "Scale the leaves to it",
      apply: ({ document }, unmet) =>
        inEachSet(document, unmet, (changed, set, own) => {
          const tree = treeOf(document, set);
          const targets = { weights: new Map(own.map(({ at, control }) => [at, control])) };
          const { weights } = summedWeights(document, set);
          return withLeafWeights(changed, set, retarget(tree, weights, targets, locksOf(document, set)));
        }),
    },
    {
      id: "rest",
      title: "Add a leaf for the rest",
      apply({ document }, unmet) {
        const changed = inEachSet(document, unmet, (earlier, set, own) => {
          const tree = treeOf(document, set);
          const remainders = new Map<number, number>();
          // What is added to a group lower down is no longer missing from those above it.
          for (const { at, control, sum } of own.toSorted((a, b) => b.at - a.at)) {
            const below = [...remainders].reduce(
              (all, [group, rest]) => all + (isWithin(tree, group, at) ? rest : 0),
              0,
            );
            if (control > sum + below) remainders.set(at, control - sum - below);
          }
          for (const [at, rest] of remainders)
            remainders.set(at, rest + (set.weights[tree.ids[remainderLeafOf(tree, at)]] || 0));
          const added = withRemainders(earlier, set, remainders);
          return withWeightSet(added.document, added.set);
        });
        return withRestsSupplied(document, changed);
      },
    },
  ],
});
