import type { NodeFacts } from "../../contract/classification-answers";
import { childrenOf, isLeaf } from "../../engine/hierarchy";
import { levelName } from "../../project/classification/levels";
import { lifeOf } from "../../project/classification/lives";
import type { Document } from "../../project/document";
import { allNodesOf, findPosition, treeOf } from "../../project/tree";
import { basketsOf, weightSetOf } from "../../project/baskets";
import { decimalsOf, summedWeights } from "../../project/weight-sets";

const MOST_SETS = 4;

const known = (value: number): number | null => (Number.isFinite(value) ? value : null);

export function factsOf(document: Document, node: number, weightSet: number | null): NodeFacts | null {
  const inView = weightSetOf(document, weightSet);
  const present = findPosition(treeOf(document, inView), node) >= 0;
  const tree = present ? treeOf(document, inView) : allNodesOf(document);
  const at = findPosition(tree, node);
  if (at < 0) return null;
  const { weights, total } = summedWeights(document, inView);
  const sets = inView.basket ? basketsOf(document).toReversed() : [inView, ...basketsOf(document).toReversed()];
  const first = Math.max(0, Math.min(sets.indexOf(inView), sets.length - MOST_SETS));
  let leaves = 0;
  for (let under = at + 1; under < tree.end[at]; under++) leaves += Number(isLeaf(tree, under));
  return {
    life: lifeOf(document, node),
    present,
    level: levelName(document, tree.depth[at]),
    children: childrenOf(tree, at).length,
    leaves,
    shareOfParent: present ? known(weights[at] / weights[tree.parent[at]]) : null,
    weights: sets.slice(first, first + MOST_SETS).map((set) => {
      const summed = summedWeights(document, set);
      const weight = summed.weights[findPosition(treeOf(document, set), node)] ?? NaN;
      return { set: set.id, name: set.name, weight: known(weight), share: known(weight / summed.total) };
    }),
    decimals: decimalsOf(inView.weights, total),
  };
}
