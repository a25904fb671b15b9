// The first three steps: average the years, map the amounts to nodes, and share those of groups out among their leaves.
import { listed } from "../../contract/listed";
import { type Problem, Refusal } from "../../contract/problem";
import { grouped } from "../../engine/grouped";
import { leavesOf } from "../../engine/hierarchy";
import { briefWeight } from "../../engine/weights/retarget";
import { SHARE_ROUNDING } from "../classification/correspondence";
import type { Version } from "../document";
import { followedBy } from "../indexes/feeds";
import { findPosition, positionsByCode, type Tree, treeOfVersion, treeWithParts } from "../tree";
import type { Flows, LostAmount, DerivationSteps } from "./state";

/** A subtotal that was typed in is seldom further than this from the sum of rounded amounts. */
const SUBTOTAL_TOLERANCE = 0.005;

/** A row's amount in each of the chosen years. */
export function amountsOf({ expenditure, years }: DerivationSteps, row: number): number[] {
  const { years: all, amounts } = expenditure;
  return years.map((year) => amounts[row * all.length + (all[0] === "" ? 0 : all.indexOf(year))]);
}

/** Over the years in which the row has an amount. */
export function meanAmount(steps: DerivationSteps, row: number): number {
  const given = amountsOf(steps, row).filter((amount) => amount >= 0);
  return given.reduce((sum, amount) => sum + amount, 0) / given.length;
}

/** The position of the node with a code. A part that was merged stands for the leaf that it is in. */
export function placeOfCode(version: Version, code: string): number {
  const [tree, whole] = [treeOfVersion(version), treeWithParts(version)];
  const own = positionsByCode(tree).get(code);
  let at = own === undefined ? (positionsByCode(whole).get(code) ?? -1) : -1;
  while (at >= 0 && findPosition(tree, whole.ids[at]) < 0) at = whole.parent[at];
  return own ?? findPosition(tree, whole.ids[at]);
}

/** The position of a code in a tree with parts. Where a merged leaf has the code of one of its parts, it is the part's. */
function lowestPlaceOf(whole: Tree, code: string): number {
  const at = positionsByCode(whole).get(code) ?? -1;
  const within = at < 0 ? -1 : whole.codes.slice(at + 1, whole.end[at]).indexOf(code);
  return within < 0 ? at : at + 1 + within;
}

/** By the code of each leaf that was split and is gone: its id, and the positions of the leaves that it became. */
function splitLeavesOf(version: Version): Map<string, { id: number; leaves: number[] }> {
  const tree = treeOfVersion(version);
  const split = new Map<string, { id: number; leaves: number[] }>();
  for (const at of version.follows.length > 0 ? leavesOf(tree, -1) : [])
    for (const id of followedBy(version, tree.ids[at])) {
      const code = version.codes[id];
      if (!split.get(code)?.leaves.push(at)) split.set(code, { id, leaves: [at] });
    }
  return split;
}

type Links = (code: string) => readonly { to: string; share: number }[] | undefined;

/**
 * A row that goes to a node, and is the sum of what other rows bring to it, looks like their subtotal. Under the node's own
 * code it is one, and is skipped. Under another code it could be chance, so it counts, with a warning.
 */
function subtotalsIn(
  tree: Tree,
  { expenditure: { file, codes } }: DerivationSteps,
  means: number[],
  linksOf: Links,
  notes: Problem[],
): Set<number> {
  const parts = codes.flatMap((code, row) =>
    means[row] > 0 ? (linksOf(code) ?? []).map(({ to, share }) => ({ to, row, amount: means[row] * share })) : [],
  );
  const arriving = grouped(parts, ({ to }) => lowestPlaceOf(tree, to));
  const [sums, counts] = [new Float64Array(tree.size), new Int32Array(tree.size)];
  const [subtotals, likely, extra] = [new Set<number>(), [] as string[], [] as string[]];
  for (let at = tree.size - 1; at >= 0; at--) {
    const own = arriving.get(at) ?? [];
    let sum = own.reduce((all, { amount }) => all + amount, sums[at]);
    for (const { row, amount } of own) {
      const [isOwnCode, addsUp] = [
        codes[row] === tree.codes[at],
        Math.abs(sum - 2 * amount) <= SUBTOTAL_TOLERANCE * amount,
      ];
      if (addsUp && (isOwnCode || counts[at] + own.length > 2)) {
        if (isOwnCode) subtotals.add(row);
        else likely.unshift(codes[row]);
        sum -= amount;
      } else if (isOwnCode && sums[at] > 0) extra.unshift(codes[row]);
    }
    if (tree.parent[at] < 0) continue;
    sums[tree.parent[at]] += sum;
    counts[tree.parent[at]] += counts[at] + own.length;
  }
  const tell = (named: string[], words: string): unknown =>
    named.length > 0 && notes.push({ file, message: `${words}: ${listed(named)}.` });
  tell(
    codes.filter((_, row) => subtotals.has(row)),
    "These are subtotals of the rows under them, and are skipped",
  );
  tell(
    likely,
    "These equal the sum of other rows that go to the same place. They count on top of those, so take them out of the correspondence if they are subtotals",
  );
  tell(
    extra,
    "These groups have an amount that is not the sum of the amounts under them. It is shared out on top of those, so remove the row if it is a subtotal",
  );
  return subtotals;
}

function checkYears({ expenditure: { file, years: all }, years }: DerivationSteps): void {
  const absent = all[0] === "" ? [] : years.filter((year) => !all.includes(year));
  if (absent.length > 0)
    throw new Refusal({ file, message: `It has no amounts for ${absent.join(", ")}, only for ${all.join(", ")}.` });
}

export interface Mapped {
  flows: Flows;
  lost: LostAmount[];
  /** The money that there is to map, and what reaches each leaf by position, which is NaN where none does. */
  total: number;
  amounts: Float64Array;
  /** The money that came under the code of a part, by the position of its merged leaf. `part` is a position among parts. */
  ofParts: Map<number, { part: number; amount: number }[]>;
  notes: Problem[];
}

/** `present` are the weights by position that a group's amount is shared by. */
export function mapAmounts(version: Version, present: Float64Array, steps: DerivationSteps): Mapped {
  checkYears(steps);
  const tree = treeOfVersion(version);
  const { expenditure, mapping } = steps;
  const { file, codes } = expenditure;
  const means = codes.map((_, row) => meanAmount(steps, row));
  const notes: Problem[] = [];
  const partial = codes.filter((_, row) => means[row] >= 0 && amountsOf(steps, row).some(Number.isNaN));
  if (partial.length > 0)
    notes.push({
      file,
      message: `These lack an amount in one of the years, so the mean of the others is used: ${listed(partial)}.`,
    });
  const links = new Map<string, { to: string; share: number }[]>();
  for (const link of mapping?.links ?? []) if (!links.get(link.from)?.push(link)) links.set(link.from, [link]);
  const linksOf: Links = (code) => (mapping ? links.get(code) : [{ to: code, share: 1 }]);
  const subtotals = subtotalsIn(treeWithParts(version), steps, means, linksOf, notes);

  const flows = { row: [], target: [], share: [], leaf: [], portion: [] } as Record<keyof Flows, number[]>;
  const amounts = new Float64Array(tree.size).fill(NaN);
  const lost: LostAmount[] = [];
  const [withParts, split] = [treeWithParts(version), splitLeavesOf(version)];
  const ofParts: Mapped["ofParts"] = new Map();
  let total = 0;
  codes.forEach((code, row) => {
    const amount = means[row];
    if (!(amount >= 0) || subtotals.has(row)) return;
    total += amount;
    const lose = (share: number, cause: string): void => {
      if (amount * share > 0) lost.push({ code, amount: amount * share, cause });
    };
    const parts = linksOf(code);
    if (!parts) return lose(1, `It is not in ${mapping!.file}.`);
    for (const { to, share } of parts) {
      const at = to === "" ? -1 : placeOfCode(version, to);
      const former = at < 0 ? split.get(to) : undefined;
      if (at < 0 && !former)
        lose(
          share,
          to === "" ? "It has no new code." : `${mapping ? `Its new code ${to}` : "It"} is not in the classification.`,
        );
      const part = lowestPlaceOf(withParts, to);
      if (at >= 0 && withParts.ids[part] !== tree.ids[at])
        (ofParts.get(at) ?? ofParts.set(at, []).get(at)!).push({ part, amount: amount * share });
      const leaves = former?.leaves ?? (at < 0 ? [] : leavesOf(tree, at));
      const whole = leaves.reduce((sum, leaf) => sum + (present[leaf] || 0), 0);
      for (const leaf of leaves) {
        const portion = whole > 0 ? (present[leaf] || 0) / whole : 1 / leaves.length;
        if (portion === 0) continue;
        amounts[leaf] = (amounts[leaf] || 0) + amount * share * portion;
        const flow = { row, target: former?.id ?? tree.ids[at], share, leaf: tree.ids[leaf], portion };
        for (const key of Object.keys(flow) as (keyof Flows)[]) flows[key].push(flow[key]);
      }
    }
    const given = parts.reduce((sum, { share }) => sum + share, 0);
    if (given < 1 - SHARE_ROUNDING) lose(1 - given, `Its shares add up to only ${briefWeight(given * 100)}%.`);
  });
  const [row, target, leaf] = [flows.row, flows.target, flows.leaf].map((list) => Int32Array.from(list));
  const [share, portion] = [flows.share, flows.portion].map((list) => Float64Array.from(list));
  return {
    flows: { row, target, share, leaf, portion },
    lost: lost.sort((a, b) => b.amount - a.amount),
    total,
    amounts,
    ofParts,
    notes,
  };
}
