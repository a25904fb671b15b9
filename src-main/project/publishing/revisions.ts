import { type Revisions } from "../../contract/problem";
import { remember } from "../../engine/remember";
import { basketsOf } from "../baskets";
import type { Document } from "../document";
import { calculationOf } from "../indexes/calculation";
import { differs, levelsOn, noRevisions, tallyRevisions } from "../indexes/revisions";
import { sameItems } from "../same-items";
import { nameOf, versionOf } from "../tree";
import type { Publication } from "./state";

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
