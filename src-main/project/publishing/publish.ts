import { Refusal, type Revisions } from "../../contract/problem";
import { isMember } from "../../engine/indexes/basket-tree";
import { basketsOf } from "../baskets";
import type { Document } from "../document";
import { type Calculation, calculate, calculationOf } from "../indexes/calculation";
import { differs, levelsOn, noRevisions, tallyRevisions } from "../indexes/revisions";
import { remember } from "../remember";
import type { Change } from "../store";
import { versionOf } from "../tree";
import type { Publication } from "./state";

/** Records every node's present figures up to a period, in place of those that were published before. */
export function publish(document: Document, through: string, who: string, when: string): Change {
  const { tree, periods, levels, baskets } = calculate(document);
  const count = periods.indexOf(through) + 1;
  if (count === 0) throw new Refusal(`There are no figures for ${through}. The data end in ${periods.at(-1)}.`);
  const last = document.published?.periods.at(-1);
  if (periods.indexOf(last ?? "") >= count)
    throw new Refusal(`The figures are published through ${last} already. Choose that period or a later one.`);
  const row = new Float64Array(periods.length);
  const recorded = new Float64Array(tree.size * count);
  for (let at = 0; at < tree.size; at++) {
    levels(at, row);
    // The level at which a node enters belongs to its first basket, and is published with that.
    for (const [i, { first, link }] of baskets.entries())
      if (i > 0 && first >= count && !isMember(baskets[i - 1].tree, at)) row[link] = NaN;
    recorded.set(row.subarray(0, count), at * count);
  }
  if (recorded.every(Number.isNaN)) throw new Refusal(`There is no index up to ${through}.`);
  const names = { nodes: tree.ids, codes: [...tree.codes], labels: [...tree.labels] };
  const published = { who, when, periods: periods.slice(0, count), ...names, levels: recorded };
  return { document: { ...document, published }, summary: `Publish the figures through ${through}` };
}

const nameIn = ({ codes, labels }: Publication, row: number): string =>
  labels[row] === "" || labels[row] === codes[row] ? codes[row] : `${codes[row]} ${labels[row]}`;

export function publishedRow({ periods, levels }: Publication, row: number): Float64Array {
  return levels.subarray(row * periods.length, (row + 1) * periods.length);
}

const sincePublished = remember((published: Publication, calculation: Calculation | null): Revisions => {
  const present = levelsOn(calculation, published.periods);
  const revisions = tallyRevisions(published.periods, published.nodes.length, (row) => ({
    name: () => nameIn(published, row),
    before: publishedRow(published, row),
    after: present(published.nodes[row]),
  }));
  return { ...revisions, published: true };
});

/** How the present figures differ from the published ones. */
export function standingRevisions(document: Document): Revisions {
  return document.published ? sincePublished(document.published, calculationOf(document)) : noRevisions();
}

/** All that the published periods' figures are made of, or null where later periods bear on them too. */
function basisOf(document: Document, through: string): unknown[] | null {
  const calculation = calculationOf(document);
  const last = calculation?.periods.indexOf(through) ?? -1;
  const { sources, method } = document;
  if (!calculation || last < 0 || method.settings.currentWeights.length > 0) return null;
  if (calculation.anchor?.periods.some((t) => t > last) || basketsOf(document).some((set) => set.reference))
    return null;
  const governing = calculation.baskets.filter(({ first }, i) => i === 0 || first <= last);
  const baskets = governing.flatMap(({ set, first }) => [
    first,
    set.weights,
    set.partWeights,
    versionOf(document, set),
  ]);
  return [sources, calculation.feeds, method.settings, method.rules, method.corrections, ...baskets];
}

/** The published figures that a change would move, other than back to what was published. */
export function publishedRevisions(before: Document, after: Document): Revisions {
  const { published } = before;
  if (!published || after.published !== published) return noRevisions();
  const [old, now] = [calculationOf(before), calculationOf(after)];
  const [was, is] = [before, after].map((document) => basisOf(document, published.periods.at(-1)!));
  if (old === now || (was && was.length === is?.length && was.every((part, i) => part === is[i]))) return noRevisions();
  const [levelsBefore, levelsAfter] = [levelsOn(old, published.periods), levelsOn(now, published.periods)];
  const revisions = tallyRevisions(published.periods, published.nodes.length, (row) => {
    const [earlier, later] = [levelsBefore(published.nodes[row]), levelsAfter(published.nodes[row])];
    const moving = publishedRow(published, row).map((level, t) => (differs(earlier[t], later[t]) ? level : NaN));
    return { name: () => nameIn(published, row), before: moving, after: later };
  });
  return { ...revisions, published: true };
}
