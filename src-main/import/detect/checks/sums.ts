import type { Question } from "../../../contract/import-settings";
import type { ClassificationTable, WeightTable } from "../../../engine/data";
import { listed, quoted } from "../../cells/text";
import { mostlyStandAlone } from "../../hierarchy/prefixes";
import { tally } from "../../hierarchy/sum-depths";
import { type SumTest, sumTestFor } from "../../read/rounded-sums";
import { mentionsSubtotal, mentionsTotal, namesMemo, spellsDeduction } from "../names";
import { leavesTreeToCodes, type Plan } from "../plan";
import { type Check, DOUBT, type Trial, type Verdict } from "../trial";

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

/** No more rows than this are added up on each side of one that is named like a total. */
const MOST_PARTS = 500;

/** In a list whose hierarchy no column states: leaves whose names, and figures too where they can, show that they are none. */
function onLeaves({ plan, contents: { classification: tree } }: Trial): Verdict[] {
  if (!tree?.weights || plan.roles.includes("parent") || plan.layout === "turned") return [];
  const groups = new Set(tree.parents);
  const leaves = [...tree.codes.keys()].filter((node) => !groups.has(node) && tree.weights![node] > 0);
  const weights = leaves.map((node) => tree.weights![node]);
  const names = leaves.map((node) => tree.labels[node] || tree.codes[node]);
  let addsUp: SumTest | undefined;
  const isSum = (at: number, step: number): boolean => {
    addsUp ??= sumTestFor(weights);
    for (let count = 1, sum = 0; count <= MOST_PARTS && sum < weights[at]; count++) {
      sum += weights[at + step * count] ?? Infinity;
      if (count > 1 && addsUp(sum, weights[at], count)) return true;
    }
    return false;
  };
  // The roles of rows have already told of a total of all the others.
  const whole = weights.reduce((sum, weight) => sum + weight, 0);
  const isTold = (at: number): boolean =>
    mentionsTotal(names[at]) && tree.parents[leaves[at]] < 0 && 2 * weights[at] === whole;
  const named = names.filter((name, at) => mentionsSubtotal(name) && !isTold(at) && (isSum(at, -1) || isSum(at, 1)));
  // Whatever they are called, rows that close every group with the sum of its others are its totals.
  const parentOf = (at: number): number => tree.parents[leaves[at]];
  const lasts = [...leaves.keys()].filter((at) => parentOf(at) >= 0 && parentOf(at + 1) !== parentOf(at));
  const closeAll = leavesTreeToCodes(plan) && lasts.length > 1 && lasts.every((at) => isSum(at, -1));
  const totals = closeAll ? lasts.map((at) => names[at]) : named;
  const extras = names.filter((name) => spellsDeduction(name) || namesMemo(name));
  const memoHeadings = tree.codes
    .map((code, node) => tree.labels[node] || code)
    .filter(
      (name, node) =>
        (groups.has(node) || Number.isNaN(tree.weights![node])) && node < leaves.at(-1)! && namesMemo(name),
    );
  const warning = (some: string[], words: string): Verdict[] =>
    some.length > 0 ? [{ doubt: DOUBT.none, words: `${words}: ${listed(some.map(quoted))}.`, weak: true }] : [];
  return [
    ...warning(totals, "These rows are the sums of rows beside them, and count twice if they are totals"),
    ...warning(extras, "These rows are named as deductions or memo items, but their weights are added to the rest"),
    ...warning(memoHeadings, "Memo items are added to the rest, in the rows under"),
  ];
}

function onGroups(trial: Trial): Verdict[] {
  const { plan } = trial;
  const tree = trial.contents.classification;
  if (!tree?.weights) return plan.fixed.holds ? [] : onPercentages(trial);
  const { parents } = tree;
  const { stated, off } = tally(parents, tree.weights);
  if (stated === 0) return onPercentages(trial);
  // Sums that hold are strong evidence, enough to answer a doubt about the shape.
  if (off === 0) return [{ doubt: -DOUBT.clear, words: "Every weight stated for a group is the sum of its parts." }];
  const which = stated === 1 ? "the one group" : `${off} of the ${stated} groups`;
  const words = `The parts of ${which} with a stated weight do not add up to it.`;
  // A stated tree may have wrong weights. One that only the codes suggest is refuted by them.
  const refuted = leavesTreeToCodes(plan) && mostlyStandAlone(parents) && stated > 2 && off >= stated * 0.9;
  if (refuted) return [{ doubt: DOUBT.clear, words }];
  const doubt = (DOUBT.slight * off) / stated;
  if (stated < 3 || off <= stated / 2) return [{ doubt, words }];
  const isChosen = plan.columns("weight").some((column) => plan.accounted.has(column));
  return [(!isChosen && otherWeights(plan, tree, words)) || { doubt, words, weak: true }];
}

/** A good reading has children that add up to the weights that the file states for their groups, and counts no total beside its parts. */
export const sums: Check = (trial) => [...onGroups(trial), ...onLeaves(trial)];
