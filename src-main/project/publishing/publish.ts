import { Refusal } from "../../contract/problem";
import { isMember } from "../../engine/indexes/basket-tree";
import type { Document } from "../document";
import { calculate } from "../indexes/calculation";
import { idOfSpecial, levelsOn } from "../indexes/revisions";
import type { Change } from "../store";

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
