import { type Problem, Refusal } from "../../contract/problem";
import { calendarOf, periodsIn } from "../../engine/indexes/calendar";
import { calendarPeriod } from "../../engine/periods";
import type { Document } from "../document";
import { findPosition, nameOf } from "../tree";
import { basketsOf } from "../weight-sets";
import { type Calculation, currentWeightSets, outcomeOf } from "./calculation";
import { overlapsOf } from "./overlaps";

/** Why the index cannot be put on this reference, if it cannot. */
export function referenceProblem({ periods, baskets }: Calculation, label: string): string | null {
  const [first] = periodsIn(periods, label);
  if (first === undefined)
    return `The reference period ${label} is not in the data, which run from ${periods[0]} to ${periods.at(-1)}.`;
  const { link } = baskets[0];
  return first < link ? `The index begins in ${periods[link]}, so it cannot be rebased to ${label}.` : null;
}

function referenceMessages(calculation: Calculation, label: string | null): string[] {
  if (label === null) return [];
  const { periods, reference } = calculation;
  const problem = referenceProblem(calculation, label);
  if (problem) return [`${problem} It is left on its own reference.`];
  const whole = (calendarOf(periods)?.[0].perYear ?? 1) / (calendarPeriod(label)?.perYear ?? 1);
  return reference.length < whole
    ? [`The reference ${label} has only ${reference.length} of its ${whole} periods in the data. Their mean is 100.`]
    : [];
}

function basketMessages(document: Document, { baskets, periods }: Calculation): string[] {
  const weightless = baskets.filter(({ weights }) => !weights.some((weight) => weight > 0));
  const messages = weightless.map(({ set }) => `No leaf has a weight in ${set.name}, so no group has an index there.`);
  const latest = basketsOf(document).at(-1)!;
  if (!baskets.some(({ set }) => set.id === latest.id))
    messages.push(`The basket ${latest.name} governs no period yet, as the data end in ${periods.at(-1)}.`);
  if (baskets[0].link > 0)
    messages.push(
      `${periods[baskets[0].first]} is the first period with both weights and data, so there is no index before ${periods[baskets[0].link]}.`,
    );
  if (currentWeightSets(document).length < document.method.settings.currentWeights.length)
    messages.push("The current-period weights of the superlative index are no longer in the project.");
  return messages;
}

function gapMessages({ periods, baskets, tree, level, sides }: Calculation): string[] {
  const gaps = periods.filter((_, t) => t >= baskets[0].first && !Number.isFinite(level(0, t)));
  if (gaps.length === 0) return [];
  const cause =
    sides[0].plan.missing === "propagate"
      ? "A value that it needs is missing, and missing values propagate."
      : "No leaf with weight has a value in a period that it needs.";
  const when = gaps.length > 1 ? `${gaps.length} periods, from ${gaps[0]}` : gaps[0];
  return [`${nameOf(tree, 0)} has no index in ${when}. ${cause}`];
}

function ruleProblems({ method }: Document, { tree, data, kind, feeds }: Calculation): Problem[] {
  const problems = method.rules.flatMap((rule): Problem[] => {
    const at = findPosition(tree, rule.node);
    if (at < 0) return [];
    const place = { node: rule.node, code: tree.codes[at] };
    if (rule.rule === "donor" && findPosition(tree, rule.donor) < 0)
      return [{ ...place, message: "Its donor is no longer in the classification. Choose another." }];
    if (rule.rule === "supplied" && !data.corrected.rows[at]!.some((value) => value > 0))
      return [{ ...place, message: "It is marked as supplied, but no source gives an index for it." }];
    return [];
  });
  const idle = method.corrections.filter((correction) => correction.kind !== kind).length;
  if (idle > 0)
    problems.push({
      message: `The leaf data are now ${kind}, so corrections to the other kind do not apply: ${idle}.`,
    });
  for (const { name, data: table } of feeds.sources) {
    if (table.kind !== "fixed-base" || kind === "fixed-base") continue;
    const message =
      "Other sources are period-on-period or prices, so only the changes in these fixed-base indexes are used, and the weights belong to the start of the data.";
    problems.push({ file: name, message });
  }
  return problems;
}

/** Why no index can be computed, or else what is doubtful about it. A project with no index data has no such problem. */
export function indexProblems(document: Document): Problem[] {
  if (document.sources.length === 0) return [];
  const outcome = outcomeOf(document);
  if (outcome instanceof Refusal) return outcome.problems;
  const messages = [
    ...basketMessages(document, outcome),
    ...gapMessages(outcome),
    ...referenceMessages(outcome, document.method.settings.reference),
  ];
  return [
    ...messages.map((message) => ({ message })),
    ...overlapsOf(outcome.feeds),
    ...ruleProblems(document, outcome),
  ];
}
