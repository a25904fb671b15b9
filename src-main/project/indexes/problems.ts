import { listed } from "../../contract/listed";
import { PUBLISHED } from "../../contract/indexes-methods";
import { type Problem, Refusal } from "../../contract/problem";
import { calendarOf, periodCountOf, periodsIn, spansOf } from "../../engine/indexes/calendar";
import { livesAt } from "../../engine/indexes/plan";
import type { Document } from "../document";
import { priceProblems } from "../prices/notices";
import { findPosition, nameOf } from "../tree";
import { basketsOf } from "../baskets";
import { type Calculation, currentWeightSets, calculationOrRefusal } from "./calculation";
import { overlapsOf } from "./overlaps";

/** Gaps are looked for after every edit, and in a flat list every leaf is a root. */
const MOST_ROOTS = 50;

/** Why the index cannot be put on this reference, if it cannot. */
export function referenceProblem({ periods, baskets }: Calculation, label: string): string | null {
  if (label === PUBLISHED) return null;
  const [first] = periodsIn(periods, label);
  if (first === undefined)
    return `The reference period ${label} is not in the data, which run from ${periods[0]} to ${periods.at(-1)}.`;
  const { link } = baskets[0];
  return first < link ? `The index begins in ${periods[link]}, so it cannot be rebased to ${label}.` : null;
}

function weightReferenceMessages({ baskets, periods, feeds, data, tree }: Calculation): string[] {
  return baskets.flatMap(({ set: { name, reference }, given, stated }) => {
    if (reference === null) return [];
    const own = periodsIn(periods, reference);
    const whole = periodCountOf(reference, periods);
    const lacking = tree.codes.filter(
      (_, at) => given[at] && stated[at] > 0 && own.some((t) => !(data.corrected.rows[at]![t] > 0)),
    );
    return [
      own.length > 0 &&
        own.length < whole &&
        `The weights ${name} are valued at the prices of ${reference}, but the data have only ${own.length} of its ${whole} periods. Their mean is used.`,
      feeds.kind === "fixed-base" &&
        lacking.length > 0 &&
        `The weights ${name} are valued at the prices of ${reference}, where these leaves lack values, so their prices then are estimated: ${listed(lacking)}.`,
    ].filter((message) => message !== false);
  });
}

function linkMessages({ feeds: { unlinked, kind, quotes }, baskets, periods }: Calculation): string[] {
  const [{ first, end }] = baskets;
  const spansYears = baskets.length === 1 && end - first > (calendarOf(periods)?.[0].perYear ?? Infinity) + 1;
  return [
    unlinked?.length &&
      `These codes are in two sources with no period in common, so they cannot be linked, and are joined as they stand: ${listed(unlinked)}.`,
    kind === "since-link" &&
      spansYears &&
      (!quotes || quotes.table.basePrice !== undefined) &&
      "The indexes are since each basket's link, but one basket governs all periods, so nothing is chained. Give a basket for each link.",
  ].filter((message) => typeof message === "string");
}

function referenceMessages(calculation: Calculation, label: string | null): string[] {
  if (label === null) return [];
  const { periods, reference, anchor, tree } = calculation;
  if (label === PUBLISHED)
    return anchor!.levelOf(0) > 0
      ? []
      : [
          `No fixed-base source gives a level for ${nameOf(tree, 0)} at the first link, so it is left on its own reference.`,
        ];
  const problem = referenceProblem(calculation, label);
  if (problem) return [`${problem} It is left on its own reference.`];
  const whole = periodCountOf(label, periods);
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

/** One dated set looks like a basket, but nothing is linked until there are two. */
function loneSetMessages(document: Document, { periods, feeds: { kind } }: Calculation): string[] {
  const [{ start }, ...others] = basketsOf(document);
  const link = start === null || others.length > 0 ? -1 : (spansOf(periods, [start])[0]?.link ?? -1);
  if (link < 0) return [];
  const linking =
    kind === "fixed-base" && link < periods.length - 1
      ? ` The indexes are averaged as they stand. To link them on ${periods[link]}, add the next basket too, even if it starts after the data.`
      : "";
  return [`There is only one set of weights, so it holds for all periods and not just from ${start}.${linking}`];
}

function gapMessages({ periods, baskets, tree, kind, level, sides }: Calculation): string[] {
  const propagating = sides[0].plan.missing === "propagate";
  const cause = propagating
    ? "A value that it needs is missing, and missing values propagate."
    : "No leaf with weight has a value in a period that it needs.";
  const sequel = propagating || kind === "fixed-base" ? "" : " Later changes use the weights from before the gap.";
  const messages: string[] = [];
  for (let root = 0, count = 0; root < tree.size && count < MOST_ROOTS; root = tree.end[root], count++) {
    const gaps = periods.filter(
      (_, t) => t >= baskets[0].first && livesAt(baskets, root, t) && !Number.isFinite(level(root, t)),
    );
    if (gaps.length === 0) continue;
    const when = gaps.length > 1 ? `${gaps.length} periods, from ${gaps[0]}` : gaps[0];
    messages.push(`${nameOf(tree, root)} has no index in ${when}. ${cause}${gaps.length > 1 ? sequel : ""}`);
  }
  return messages;
}

function ruleProblems({ method }: Document, { tree, data, feeds }: Calculation): Problem[] {
  const { kind } = feeds;
  const problems = method.rules.flatMap((rule): Problem[] => {
    const at = findPosition(tree, rule.node);
    if (at < 0) return [];
    const place = { node: rule.node, code: tree.codes[at] };
    if (rule.rule === "donor" && findPosition(tree, rule.donor) < 0)
      return [{ ...place, message: "Its donor is no longer in the classification. Choose another." }];
    if (rule.rule === "supplied" && !data.corrected.rows[at]?.some((value) => value > 0))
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
  const outcome = calculationOrRefusal(document);
  if (outcome instanceof Refusal) return outcome.problems;
  const messages = [
    ...basketMessages(document, outcome),
    ...loneSetMessages(document, outcome),
    ...gapMessages(outcome),
    ...linkMessages(outcome),
    ...weightReferenceMessages(outcome),
    ...referenceMessages(outcome, document.method.settings.reference),
  ];
  return [
    ...messages.map((message) => ({ message })),
    ...overlapsOf(outcome.feeds),
    ...priceProblems(document, outcome),
    ...ruleProblems(document, outcome),
  ];
}
