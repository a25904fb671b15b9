import type { NodeFacts } from "../../contract/classification-answers";
import { finiteOrNull } from "../../contract/number-format";
import { childrenOf, isLeaf } from "../../engine/hierarchy";
import { levelName } from "../../project/classification/levels";
import { nodeHistoryOf } from "../../project/classification/node-events";
import type { Document } from "../../project/document";
import { allNodesOf, findPosition, treeOf } from "../../project/tree";
import { basketsOf, weightSetOf } from "../../project/baskets";
import { decimalsOf, summedWeights } from "../../project/weight-sets";

const MOST_SETS = 4;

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
    life: nodeHistoryOf(document, node),
    present,
    level: levelName(document, tree.depth[at]),
    children: childrenOf(tree, at).length,
    leaves,
    shareOfParent: present ? finiteOrNull(weights[at] / weights[tree.parent[at]]) : null,
    weights: sets.slice(first, first + MOST_SETS).map((set) => {
      const summed = summedWeights(document, set);
      const weight = summed.weights[findPosition(treeOf(document, set), node)] ?? NaN;
      return { set: set.id, name: set.name, weight: finiteOrNull(weight), share: finiteOrNull(weight / summed.total) };
    }),
    decimals: decimalsOf(inView.weights, total),
  };
}
