import { isMember } from "../../engine/indexes/basket-tree";
import { livesAt } from "../../engine/indexes/plan";
import { rememberWeakly } from "../../engine/remember";
import type { Calculation } from "./calculation";
import { type Feeds, rowsByCode } from "./feeds";
import { codesOf, type BasketLayout } from "./layout";
import { type RuleProposal, proposalAbout } from "./proposal";
import { coverageOf } from "./source-rows";

interface Finding {
  at: number;
  detail: string;
}

/** The nodes that have data in a basket which they are not in, and in which no other node reads their code. */
const outsideTheirLives = rememberWeakly((layout: BasketLayout, feeds: Feeds): Finding[] => {
  const { tree, stages } = layout;
  const found = new Map<number, Finding>();
  stages.forEach(({ tree: own, first, end }, basket) => {
    if (own.members.length === tree.size) return;
    let read: Set<string> | undefined;
    for (let at = 0; at < tree.size; at++) {
      if (isMember(own, at) || found.has(at)) continue;
      const row = coverageOf(feeds, tree.codes[at]);
      let t = first;
      while (t < end && !(row[t] > 0 && !livesAt(stages, at, t))) t++;
      if (t === end) continue;
      read ??= new Set(Array.from(own.members).flatMap((member) => codesOf(layout, member, basket)));
      if (!read.has(tree.codes[at])) found.set(at, { at, detail: `from ${feeds.periods[t]}` });
    }
  });
  return [...found.values()];
});

/** A group's index may be a published one, but its prices serve nothing. */
const pricedGroups = rememberWeakly((layout: BasketLayout, { quotes }: Feeds): Finding[] => {
  const { tree, sourced, stages } = layout;
  if (!quotes) return [];
  const groups = tree.codes.flatMap((code, at) => (!sourced[at] && rowsByCode(quotes.table).has(code) ? at : []));
  if (groups.length === 0) return [];
  const read = new Set(
    stages.flatMap(({ tree: own, given }, basket) =>
      Array.from(own.members).flatMap((at) => (given[at] ? codesOf(layout, at, basket) : [])),
    ),
  );
  return groups
    .filter((at) => !read.has(tree.codes[at]) && stages.some((stage) => isMember(stage.tree, at)))
    .map((at) => ({ at, detail: "" }));
});

/** Imported figures that no index uses, and series that are joined on trust. The user can only take note of these. */
export function unusedFigures(
  { tree, layout, feeds, data, periods }: Calculation,
  declined: ReadonlySet<string>,
): RuleProposal[] {
  const about = (kind: string, findings: Finding[], message: string): RuleProposal[] =>
    proposalAbout(tree, kind, findings, declined, { message });
  return [
    ...about(
      "outside",
      outsideTheirLives(layout, feeds),
      "These nodes have figures in baskets that they are not in, which go unused",
    ),
    ...about("priced", pricedGroups(layout, feeds), "These are groups, so their prices go unused"),
    ...about(
      "overruled",
      layout.overruled.map((at) => ({ at, detail: "" })),
      "These merged leaves have figures of their own, which go unused as they do not reach back to the beginning of the basket",
    ),
    ...about(
      "ambiguous",
      layout.ambiguous.map((at) => ({ at, detail: "" })),
      "These merged leaves have the code of one of their parts, so the latest figures under it are read as that part's alone. If they are for the whole, give the leaf and those figures a code of their own",
    ),
    ...about(
      "shadowed",
      data.superseded.map(({ at, t, from }) => ({ at, detail: `as ${from} in ${periods[t]}` })),
      "These leaves have other figures under a former code, which go unused where the present code has one",
    ),
    ...about(
      "seam",
      data.unlinkedSwitches.map(({ at, t, from }) => ({ at, detail: `from ${from} in ${periods[t]}` })),
      "These leaves pass to a series of their own with no period in common, so the two are taken to be on one base",
    ),
  ];
}
