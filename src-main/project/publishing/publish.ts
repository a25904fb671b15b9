import { Refusal, type Revisions } from "../../contract/problem";
import { isMember } from "../../engine/indexes/basket-tree";
import { basketsOf } from "../baskets";
import type { Document } from "../document";
import { calculate, calculationOf } from "../indexes/calculation";
import { differs, idOfSpecial, levelsOn, noRevisions, tallyRevisions } from "../indexes/revisions";
import { remember } from "../remember";
import { sameItems } from "../same-items";
import type { Change } from "../store";
import { nameOf, versionOf } from "../tree";
import type { Publication } from "./state";

/** Records every node's and special aggregate's present figures up to a period, in place of those that were published before. */
export function publish(document: Document, through: string, who: string, when: string): Change {
  const { tree, periods, baskets } = calculate(document);
  const count = periods.indexOf(through) + 1;
  if (count === 0) throw new Refusal(`There are no figures for ${through}. The data end in ${periods.at(-1)}.`);
  const last = document.published?.periods.at(-1);
  if (periods.indexOf(last ?? "") >= count)
    throw new Refusal(`The figures are published through ${last} already. Choose that period or a later one.`);
  const { specials } = document.method;
  const nodes = Int32Array.from([...tree.ids, ...specials.map(idOfSpecial)]);
  const levelsOf = levelsOn(document, periods.slice(0, count));
  const next = baskets.findIndex(({ first }) => first === count);
  const recorded = new Float64Array(nodes.length * count);
  nodes.forEach((id, at) => {
    recorded.set(levelsOf(id), at * count);
    // The level at which a node enters belongs to its first basket, and is published with that.
    if (next > 0 && id >= 0 && !isMember(baskets[next - 1].tree, at)) recorded[(at + 1) * count - 1] = NaN;
  });
  if (recorded.every(Number.isNaN)) throw new Refusal(`There is no index up to ${through}.`);
  const names = {
    nodes,
    codes: tree.codes.concat(specials.map(({ name }) => name)),
    labels: tree.labels.concat(specials.map(({ name }) => name)),
  };
  const published = { who, when, periods: periods.slice(0, count), ...names, levels: recorded };
  return { document: { ...document, published }, summary: `Publish the figures through ${through}` };
}

export function publishedRow({ periods, levels }: Publication, row: number): Float64Array {
  return levels.subarray(row * periods.length, (row + 1) * periods.length);
}

const sincePublished = remember((published: Publication, document: Document): Revisions => {
  const present = levelsOn(document, published.periods);
  const revisions = tallyRevisions(published.periods, published.nodes.length, (row) => ({
    name: () => nameOf(published, row),
    before: publishedRow(published, row),
    after: present(published.nodes[row]),
  }));
  return { ...revisions, published: true };
});

/** How the present figures differ from the published ones. */
export function standingRevisions(document: Document): Revisions {
  return document.published ? sincePublished(document.published, document) : noRevisions();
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
  return [sources, calculation.feeds, method.settings, method.rules, method.corrections, method.specials, ...baskets];
}

/** The published figures that a change would move, other than back to what was published. */
export function publishedRevisions(before: Document, after: Document): Revisions {
  const { published } = before;
  if (!published || after.published !== published) return noRevisions();
  const [old, now] = [calculationOf(before), calculationOf(after)];
  const [was, is] = [before, after].map((document) => basisOf(document, published.periods.at(-1)!));
  if ((old === now && before.method === after.method) || (was && is && sameItems(was, is))) return noRevisions();
  const [levelsBefore, levelsAfter] = [levelsOn(before, published.periods), levelsOn(after, published.periods)];
  const revisions = tallyRevisions(published.periods, published.nodes.length, (row) => {
    const [earlier, later] = [levelsBefore(published.nodes[row]), levelsAfter(published.nodes[row])];
    const moving = publishedRow(published, row).map((level, t) => (differs(earlier[t], later[t]) ? level : NaN));
    return { name: () => nameOf(published, row), before: moving, after: later };
  });
  return { ...revisions, published: true };
}
