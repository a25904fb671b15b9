// Where the data call for another rule than the default, it is proposed, and stands as a problem until it is taken or declined.
import { formatCount } from "../../contract/listed";
import type { IndexTable } from "../../engine/data";
import { calendarOf, completeSpans, periodsIn } from "../../engine/indexes/calendar";
import { dividesByLink, type LeafIndexes } from "../../engine/indexes/plan";
import { meanOver } from "../../engine/indexes/price-index";
import { rememberWeakly } from "../../engine/remember";
import { basketsOf } from "../baskets";
import { ruleCalledFor, unsettledMismatches } from "../classification/group-weights";
import type { Document, Source } from "../document";
import { priceProposals } from "../prices/notices";
import { treeOf } from "../tree";
import { type Calculation, calculationOf } from "./calculation";
import { type Feeds, rowsByCode } from "./feeds";
import type { BasketLayout } from "./layout";
import { type RuleProposal, proposalAbout } from "./proposal";
import { misplacedRestarts, restartingSources, sampledPositions } from "./restarts";
import { unusedFigures } from "./unused";

/** Revisions seldom move most series by this much, and a new base nearly always does. */
const OTHER_BASE = 0.01;
/** Indexes are published to a decimal or two, so their mean in the reference year is this near 100. */
const NEAR_100 = 0.001;

/** Whether most of the series that two tables share differ by more than a revision would, in their first common period. */
export function onOtherBases(a: IndexTable, b: IndexTable): boolean {
  const shared = b.periods.map((label, t) => [a.periods.indexOf(label), t]).filter(([s]) => s >= 0);
  let balance = 0;
  for (const row of shared.length > 0 ? sampledPositions(b.codes.length) : []) {
    const other = rowsByCode(a).get(b.codes[row]) ?? NaN;
    const ratios = shared.map(
      ([s, t]) => b.values[row * b.periods.length + t] / b.scale / (a.values[other * a.periods.length + s] / a.scale),
    );
    const ratio = ratios.find((one) => one > 0);
    if (ratio) balance += Math.abs(ratio - 1) > OTHER_BASE ? 1 : -1;
  }
  return balance > 0;
}

const twoBases = rememberWeakly(({ sources, unlinked }: Feeds): RuleProposal[] => {
  const fixed = unlinked
    ? []
    : sources.filter((source): source is Source & { data: IndexTable } => source.data.kind === "fixed-base");
  return fixed.flatMap((later, i) =>
    fixed
      .slice(0, i)
      .filter((earlier) => onOtherBases(earlier.data, later.data))
      .map((earlier) => ({
        keys: [`bases ${earlier.id} ${later.id}`],
        file: later.name,
        message: `Where it overlaps ${earlier.name}, most of its indexes differ by over 1%, so the two seem to be on different bases.`,
        offers: [{ label: "Link the sources", method: { linkSources: true } }],
      })),
  );
});

/** By basket: the first gap of each leaf that follows a level, and the leaves whose values lack one at the link. */
const gapsIn = rememberWeakly(({ stages }: BasketLayout, { rows }: LeafIndexes) =>
  stages.map(({ first, end, link, given, tree }, basket) => {
    const gaps: [at: number, t: number][] = [];
    const unlinked: number[] = [];
    for (const at of tree.members) {
      if (!given[at]) continue;
      const row = rows[at]!;
      let seen = row[link] > 0;
      const runsOn = !seen && stages[basket - 1]?.given[at] && row.subarray(0, link).some((value) => value > 0);
      if (!seen && !runsOn && row.subarray(first, end).some((value) => value > 0)) unlinked.push(at);
      for (let t = first; t < end; t++) {
        if (seen && !(row[t] > 0)) {
          gaps.push([at, t]);
          break;
        }
        seen ||= row[t] > 0;
      }
    }
    return { gaps, unlinked };
  }),
);

function gapProposals(
  { method }: Document,
  { layout, data, baskets, sides, tree, periods }: Calculation,
): RuleProposal[] {
  if (method.settings.missing !== "parent" || data.corrected.kind !== "fixed-base") return [];
  const { plan } = sides[0];
  const found = gapsIn(layout, data.corrected);
  const offers = [{ label: "Impute the parent's change", method: { missing: "change" as const } }];
  const proposals: RuleProposal[] = [];
  const gap = found
    .map(({ gaps }, i) => gaps.find(([at, t]) => baskets[i].weights[at] > 0 && !(plan.leaves.rows[at]![t] > 0)))
    .find(Boolean);
  if (gap)
    proposals.push({
      keys: ["gaps"],
      message: `A gap that follows a level takes its parent's level, which moves the index although no price has moved. ${tree.codes[gap[0]]} has one in ${periods[gap[1]]}.`,
      offers,
    });
  const lacking = found.flatMap(({ unlinked }, i) => {
    const { link } = baskets[i];
    return (dividesByLink(plan, baskets[i]) ? unlinked : [])
      .filter((at) => !(plan.leaves.rows[at]![link] > 0))
      .map((at) => ({ at, detail: `in ${periods[link]}` }));
  });
  const message = "These leaves have no value at their link, so their values in that basket go unused";
  return proposals.concat(proposalAbout(tree, "link", lacking, new Set(method.declined), { message, offers }));
}

/** The year in which nearly every leaf that has data averages 100. */
export const yearOf100 = rememberWeakly(({ rows, scale }: LeafIndexes, periods: string[]): string | undefined => {
  const sample = sampledPositions(rows.length).flatMap((at) => (rows[at] ? [rows[at]] : []));
  if ((calendarOf(periods)?.[0].perYear ?? 1) === 1) return undefined;
  return completeSpans(periods, 1).findLast((year) => {
    const moving = sample.filter((row) => year.periods.some((t) => row[t] !== scale));
    const means = moving.map((row) => meanOver(row, year.periods)).filter((mean) => mean > 0);
    return (
      means.length > 1 && means.filter((mean) => Math.abs(mean / scale - 1) < NEAR_100).length >= 0.9 * means.length
    );
  })?.label;
});

function referenceProposals(
  { method }: Document,
  { feeds, baskets: [{ link }], data, periods }: Calculation,
): RuleProposal[] {
  if (method.settings.reference !== null || feeds.kind !== "fixed-base" || link < 0) return [];
  const year = yearOf100(data.imported, periods);
  if (!year || periodsIn(periods, year)[0] < link) return [];
  return [
    {
      keys: ["reference"],
      message: `The leaves average 100 in ${year}, but the chained index is 100 in ${periods[link]}, its first link.`,
      offers: [{ label: `Make ${year} the reference`, method: { reference: year } }],
    },
  ];
}

/** One group that differs from its leaves is more likely a slip than a rule, and its own problem has the fixes for that. */
function groupWeightProposals(document: Document): RuleProposal[] {
  const found = basketsOf(document)
    .map((set) => ({ set, mismatches: unsettledMismatches(document, set) }))
    .filter(({ mismatches }) => mismatches.length > 0);
  const all = found.flatMap(({ mismatches }) => mismatches);
  // A group that differs makes those above it differ too.
  const causes = found.flatMap(({ set, mismatches }) =>
    mismatches.filter(({ at }, i) => !(mismatches[i + 1]?.at < treeOf(document, set).end[at])),
  );
  if (causes.length < 2) return [];
  const groupWeights = ruleCalledFor(all);
  const label = groupWeights === "scale" ? "Scale the leaves to their groups" : "Add a leaf for the rest of each group";
  return [
    {
      keys: found.map(({ set }) => `group weights ${set.id}`),
      weightSets: found.map(({ set }) => set.id),
      message: `${formatCount(all.length)} weights that were given for groups differ from the sums of their leaves, and go unused.`,
      offers: [{ label, choose: { groupWeights } }],
    },
  ];
}

/** The proposals that the user has not declined. The others about indexes wait for one about what they are. */
export function proposalsOf(document: Document): RuleProposal[] {
  const declined = new Set(document.method.declined);
  const open = (proposals: RuleProposal[]): RuleProposal[] =>
    proposals.filter(({ keys }) => keys.some((key) => !declined.has(key)));
  const first = open(restartingSources(document));
  const weights = open(groupWeightProposals(document));
  const calculation = document.sources.length > 0 ? calculationOf(document) : null;
  if (first.length > 0 || !calculation) return [...first, ...weights];
  const bases = open(twoBases(calculation.feeds));
  return open([
    ...weights,
    ...(bases.length > 0 ? bases : misplacedRestarts(calculation)),
    ...priceProposals(document, calculation),
    ...gapProposals(document, calculation),
    ...referenceProposals(document, calculation),
    ...unusedFigures(calculation, declined),
  ]);
}
