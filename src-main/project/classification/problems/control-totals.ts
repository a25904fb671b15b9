import { controlTolerances } from "../../../engine/control-totals";
import { isWithin, leavesOf } from "../../../engine/hierarchy";
import { briefWeight, retarget } from "../../../engine/weights/retarget";
import type { Document, WeightSet } from "../../document";
import { locksOf } from "../../review/state";
import { byPosition, type Tree, treeOf } from "../../tree";
import { summedWeights, withLeafWeights, withWeightSet } from "../../weight-sets";
import { restOf, withRests, withRestsSupplied } from "../remainders";
import { checkOf, placeOf } from "./check";

interface Mismatch {
  set: WeightSet;
  at: number;
  control: number;
  sum: number;
}

/** The groups that have a control total, lowest first, and how far each may be from its sum through rounding alone. */
interface Controls {
  parent: Int32Array;
  groups: { at: number; tolerance: number }[];
  sample: number[];
}

const SAMPLED_LEAVES = 51;

const controlsByImport = new WeakMap<Float64Array, Controls>();
const mismatchesBySet = new WeakMap<WeightSet, { parent: Int32Array; mismatches: Mismatch[] }>();

function controlsOf(tree: Tree, imported: Float64Array): Controls {
  const known = controlsByImport.get(imported);
  if (known?.parent === tree.parent) return known;
  const leaves = leavesOf(tree, -1);
  const stride = Math.ceil(leaves.length / SAMPLED_LEAVES);
  const controls = {
    parent: tree.parent,
    groups: controlTolerances(tree, byPosition(tree, imported)),
    sample: leaves.filter((_, i) => i % stride === 0),
  };
  controlsByImport.set(imported, controls);
  return controls;
}

/**
 * Weights that were normalised are compared on their new scale, which is the middle ratio of present to imported weight.
 * A group is passed over where the mismatches under it account for its own.
 */
function mismatchesOf(document: Document, tree: Tree, set: WeightSet, imported: Float64Array): Mismatch[] {
  const { groups, sample } = controlsOf(tree, imported);
  if (groups.length === 0) return [];
  const { weights } = summedWeights(document, set);
  const ratios = Float64Array.from(sample, (at) => weights[at] / imported[tree.ids[at]])
    .filter((ratio) => ratio > 0 && ratio < Infinity)
    .sort();
  const middle = ratios[ratios.length >> 1];
  const alike = ratios.filter((ratio) => Math.abs(ratio / middle - 1) < 0.01).length;
  const scale = alike > 1 && alike > ratios.length / 2 && Math.abs(middle - 1) > 0.01 ? middle : 1;
  const explained = new Map<number, number>();
  const mismatches: Mismatch[] = [];
  for (const { at, tolerance } of groups) {
    const [given, sum] = [imported[tree.ids[at]], weights[at]];
    const gap = sum - given * scale;
    const own = gap - (explained.get(at) ?? 0);
    if (Math.abs(sum - given) <= tolerance || Math.min(Math.abs(gap), Math.abs(own)) <= tolerance * scale) continue;
    mismatches.push({ set, at, control: given * scale, sum });
    for (let above = tree.parent[at]; above >= 0; above = tree.parent[above])
      explained.set(above, (explained.get(above) ?? 0) + own);
  }
  return mismatches.reverse();
}

function inEachSet(
  document: Document,
  mismatches: readonly Mismatch[],
  change: (document: Document, set: WeightSet, mismatches: Mismatch[]) => Document,
): Document {
  return document.weightSets.reduce((changed, set) => {
    const own = mismatches.filter((mismatch) => mismatch.set === set);
    return own.length > 0 ? change(changed, set, own) : changed;
  }, document);
}

export const controlTotals = checkOf<Mismatch>({
  kind: "controlTotal",
  title: "Control totals that differ",
  find: ({ document }) =>
    document.weightSets.flatMap((set) => {
      if (!set.imported) return [];
      const tree = treeOf(document, set);
      if (mismatchesBySet.get(set)?.parent !== tree.parent)
        mismatchesBySet.set(set, { parent: tree.parent, mismatches: mismatchesOf(document, tree, set, set.imported) });
      return mismatchesBySet.get(set)!.mismatches;
    }),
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
      apply: ({ document }, mismatches) =>
        inEachSet(document, mismatches, (changed, set, own) => {
          const tree = treeOf(document, set);
          const imported = set.imported!.slice();
          const { weights } = summedWeights(document, set);
          const listed = new Set(mismatchesBySet.get(set)!.mismatches.map(({ at }) => at));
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
      apply: ({ document }, mismatches) =>
        inEachSet(document, mismatches, (changed, set, own) => {
          const tree = treeOf(document, set);
          const targets = { weights: new Map(own.map(({ at, control }) => [at, control])) };
          const { weights } = summedWeights(document, set);
          return withLeafWeights(changed, set, retarget(tree, weights, targets, locksOf(document, set)));
        }),
    },
    {
      id: "rest",
      title: "Add a leaf for the rest",
      apply({ document }, mismatches) {
        const changed = inEachSet(document, mismatches, (earlier, set, own) => {
          const tree = treeOf(document, set);
          const rests = new Map<number, number>();
          // What is added to a group lower down is no longer missing from those above it.
          for (const { at, control, sum } of own.toSorted((a, b) => b.at - a.at)) {
            const below = [...rests].reduce((all, [group, rest]) => all + (isWithin(tree, group, at) ? rest : 0), 0);
            if (control > sum + below) rests.set(at, control - sum - below);
          }
          for (const [at, rest] of rests) rests.set(at, rest + (set.weights[tree.ids[restOf(tree, at)]] || 0));
          const added = withRests(earlier, set, rests);
          return withWeightSet(added.document, added.set);
        });
        return withRestsSupplied(document, changed);
      },
    },
  ],
});
