import type { Question } from "../../../contract/import-settings";
import type { ClassificationTable, WeightTable } from "../../../engine/data";
import { quoted } from "../../cells/text";
import { mostlyStandAlone } from "../../hierarchy/prefixes";
import { leavesTreeToCodes, type Plan } from "../plan";
import { type Check, DOUBT, type Trial, type Verdict } from "../trial";

/** Published weights are rounded, so their sums are a little off. */
const TOLERANCE = 0.01;

/** How many groups have a figure of their own, and how many of those differ from the sum of their parts. */
function tally(parents: Int32Array, weights: Float64Array): { stated: number; off: number } {
  const below = new Float64Array(parents.length);
  let [stated, off] = [0, 0];
  for (let at = parents.length - 1; at >= 0; at--) {
    if (below[at] > 0 && weights[at] > 0) {
      stated++;
      if (Math.abs(below[at] - weights[at]) > TOLERANCE * weights[at]) off++;
    }
    if (parents[at] >= 0) below[parents[at]] += weights[at] || below[at];
  }
  return { stated, off };
}

/** Another column may add up where the weights do not, as shares of the whole do beside shares of each group. */
function otherWeights({ columns }: Plan, { parents, attributes }: ClassificationTable, words: string): Verdict | null {
  const [own, second] = columns("weight");
  const other = attributes.find(({ numbers }) => {
    if (!numbers || numbers.some((number) => number < 0)) return false;
    const { stated, off } = tally(parents, numbers);
    return stated > 2 && off <= stated / 4;
  });
  if (!own || second || !other) return null;
  const taking = (column: string): Question["choices"][number] => ({
    label: `Take the weights from ${quoted(column)}`,
    fix: { roles: [{ column, role: "weight" }] },
  });
  return {
    doubt: DOUBT.slight,
    words: `${words} The figures in ${quoted(other.name)} fit better.`,
    offers: [taking(other.name)],
    asks: { setting: "roles", unchanged: taking(own.name) },
  };
}

/** The sum of the leaves' weights. */
export function totalOf({ codes, weights }: WeightTable, tree: ClassificationTable | null | undefined): number {
  const groups = new Set(Array.from(tree?.parents ?? [], (parent) => tree!.codes[parent]));
  return weights.reduce((sum, weight, row) => sum + (groups.has(codes[row]) ? 0 : weight || 0), 0);
}

/** Shares may pass 100 by rounding, or by a little borrowing. */
const MOST_PERCENT = 125;

/** Percentages that add up to far more than a whole include totals, or are shares of several wholes. */
function onPercentages({ plan: { columns, layout }, contents: { weights, classification } }: Trial): Verdict[] {
  const [column, other] = columns("weight");
  if (layout !== "list" || !column || other || !weights?.length || !/%|\bper ?cent\b/i.test(column.header)) return [];
  const sum = totalOf(weights[0], classification);
  if (sum <= MOST_PERCENT) return [];
  const words = `The percentages in ${quoted(column.name)} add up to ${Math.round(sum)}. Check that no row is the total of others, and that all are shares of one whole.`;
  return [{ doubt: DOUBT.clear, words, offers: [] }];
}

/** A good reading has children that add up to the weights, and so to the totals, that the file states for their groups. */
export const sums: Check = (trial) => {
  const { plan } = trial;
  const tree = trial.contents.classification;
  if (!tree?.weights) return plan.fixed.holds ? [] : onPercentages(trial);
  const { parents } = tree;
  const { stated, off } = tally(parents, tree.weights);
  if (stated === 0) return onPercentages(trial);
  // Sums that hold are strong evidence, enough to answer a doubt about the shape.
  if (off === 0) return [{ doubt: -DOUBT.clear, words: "Every weight stated for a group is the sum of its parts." }];
  const words = `The parts of ${off} of the ${stated} groups with a stated weight do not add up to it.`;
  // A stated tree may have wrong weights. One that only the codes suggest is refuted by them.
  const refuted = leavesTreeToCodes(plan) && mostlyStandAlone(parents) && stated > 2 && off >= stated * 0.9;
  if (refuted) return [{ doubt: DOUBT.clear, words }];
  const doubt = (DOUBT.slight * off) / stated;
  if (stated < 3 || off <= stated / 2) return [{ doubt, words }];
  const isChosen = plan.columns("weight").some((column) => plan.accounted.has(column));
  return [(!isChosen && otherWeights(plan, tree, words)) || { doubt, words, weak: true }];
};
