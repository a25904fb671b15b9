import type { IndexesView } from "../../contract/indexes";
import type { SpecialAggregate } from "../../contract/indexes-methods";
import { childrenOf, hierarchyOf, isLeaf, sequence } from "../../engine/hierarchy";
import { type BasketTree, basketTreeFrom, wholeBasketTree, childrenIn } from "../../engine/indexes/basket-tree";
import type { Basket } from "../../engine/indexes/plan";
import { anchoredNode } from "../../engine/indexes/price-index";
import { aggregateApart } from "../../engine/indexes/regroup";
import { remember, rememberWeakly } from "../../engine/remember";
import type { Document } from "../document";
import { findPosition, type Tree } from "../tree";
import { calculate, type IndexFigures, indexFiguresOf } from "./calculation";
import { basketWeights, imputedWeights } from "./imputed-weight";
import { basketIn } from "./membership";
import { comparisonOfSpecial } from "./published";
import { type ShownFigures, shownFigures } from "./shown";

/** Ids this far past the last node's are not reached by adding nodes while a row stays selected. */
const ID_GAP = 10_000;

/** The id of the row that shows a special aggregate. No node has it. */
export function specialRowOf(tree: Tree, { id }: { id: number }): number {
  return tree.positions.length + ID_GAP + id;
}

type Membership = Pick<SpecialAggregate, "mode" | "nodes">;

/** By place in a basket's tree: how many of the node's leaves belong. One chosen twice, itself and through a group, counts once. */
const leavesBelonging = rememberWeakly((all: Tree, { shape, places }: BasketTree, { mode, nodes }: Membership) => {
  const chosen = new Uint8Array(shape.size);
  for (const id of nodes) if (places[findPosition(all, id)] >= 0) chosen[places[all.positions[id]]] = 1;
  for (let at = 0; at < shape.size; at++) if (shape.parent[at] >= 0) chosen[at] |= chosen[shape.parent[at]];
  const [belonging, leaves] = [new Int32Array(shape.size), new Int32Array(shape.size)];
  for (let at = shape.size - 1; at >= 0; at--) {
    if (isLeaf(shape, at)) {
      leaves[at] = 1;
      belonging[at] = mode === "include" ? chosen[at] : 1 - chosen[at];
    }
    if (shape.parent[at] < 0) continue;
    leaves[shape.parent[at]] += leaves[at];
    belonging[shape.parent[at]] += belonging[at];
  }
  return { belonging, leaves };
});

/**
 * The positions of the largest whole branches that it is made of in one basket. A group's index is the mean of its leaves',
 * so it can stand for them.
 */
export const branchesOf = rememberWeakly((all: Tree, tree: BasketTree, special: Membership): Set<number> => {
  const { belonging, leaves } = leavesBelonging(all, tree, special);
  const branches = new Set<number>();
  for (let at = 0; at < tree.shape.size;) {
    if (belonging[at] === leaves[at]) branches.add(tree.members[at]);
    at = belonging[at] === leaves[at] || belonging[at] === 0 ? tree.shape.end[at] : at + 1;
  }
  return branches;
});

/** How many of a tree's leaves it is made of. */
export function leavesIn(tree: Tree, special: Membership): number {
  const { belonging } = leavesBelonging(tree, wholeOf(tree), special);
  return childrenOf(tree, -1).reduce((count, root) => count + belonging[root], 0);
}

const wholeOf = rememberWeakly(wholeBasketTree);

/** The nodes that are among its branches in any basket, in tree order. */
function branchesEver({ tree, sides }: IndexFigures, special: Membership): number[] {
  const trees = new Set(sides[0].plan.baskets.map((basket) => basket.tree));
  return [...new Set([...trees].flatMap((own) => [...branchesOf(tree, own, special)]))].sort((a, b) => a - b);
}

/** `origin` gives each node's position in the whole tree, or -1 for the aggregate itself. */
function regrouped(
  whole: IndexFigures,
  parent: Int32Array,
  origin: Int32Array,
  treeIn: (basket: Basket) => BasketTree,
  name = "",
): IndexFigures {
  const from = whole.tree;
  const ids = origin.map((at) => from.ids[at] ?? -1);
  const positions = new Int32Array(from.positions.length).fill(-1);
  for (const at of sequence(ids.length)) if (origin[at] >= 0) positions[ids[at]] = at;
  const codes = Array.from(origin, (at) => from.codes[at] ?? name);
  const labels = Array.from(origin, (at) => from.labels[at] ?? name);
  const tree = { ...hierarchyOf(parent), ids, positions, codes, labels };
  const own = sequence(tree.size);
  const sides = aggregateApart(whole.sides, { tree: { ...tree, ids: own, positions: own }, origin, treeIn });
  // The aggregate has no published level of its own, so it is rescaled as the total is.
  const { anchor: outer } = whole;
  const total = outer ? anchoredNode(whole.sides[0].plan, outer, 0) : -1;
  const anchor = outer && {
    ...outer,
    levelOf: (at: number) => outer.levelOf(origin[at] < 0 ? Math.max(0, total) : origin[at]),
  };
  return indexFiguresOf({ ...whole, tree, anchor }, sides, (at, t) => origin[at] >= 0 && whole.imputed(origin[at], t));
}

/** A tree whose root is the special aggregate, with its branches as children. */
export const specialFigures = rememberWeakly((whole: IndexFigures, special: SpecialAggregate): IndexFigures => {
  const origin = Int32Array.from([-1].concat(branchesEver(whole, special)));
  const parent = origin.map((at) => (at < 0 ? -1 : 0));
  const treeFor = remember((tree: BasketTree) => {
    const branches = branchesOf(whole.tree, tree, special);
    const members = sequence(origin.length).filter((at) => branches.size > 0 && (at === 0 || branches.has(origin[at])));
    return basketTreeFrom(members, (at) => parent[at], origin.length);
  });
  return regrouped(whole, parent, origin, ({ tree }) => treeFor(tree), special.name);
});

/** The tree without some nodes, and without the groups that they leave empty. Null where nothing is left. */
export function figuresWithout(whole: IndexFigures, nodes: number[]): IndexFigures | null {
  const { tree, sides } = whole;
  const special: Membership = { mode: "exclude", nodes };
  const keptIn = rememberWeakly((own: BasketTree) => {
    const { belonging } = leavesBelonging(tree, own, special);
    return own.members.filter((_, place) => belonging[place] > 0);
  });
  const stays = new Uint8Array(tree.size);
  for (const basket of sides[0].plan.baskets) for (const at of keptIn(basket.tree)) stays[at] = 1;
  const origin = sequence(tree.size).filter((at) => stays[at] === 1);
  const now = new Int32Array(tree.size).fill(-1);
  origin.forEach((from, at) => (now[from] = at));
  // A node whose last parent is gone stands under the nearest group above that is not.
  const nearest = now.slice();
  for (let at = 0; at < tree.size; at++) if (!stays[at]) nearest[at] = nearest[tree.parent[at]] ?? -1;
  const parent = origin.map((from) => nearest[tree.parent[from]] ?? -1);

  function treeIn({ tree: own, given, weights }: Basket): BasketTree {
    // A merged leaf that has a series of its own stands for parts that have no weight.
    const standsAlone = (at: number): boolean =>
      given[at] === 1 && weights[at] > 0 && childrenIn(own, at).every((child) => !(weights[child] > 0));
    const alone = new Set(keptIn(own).filter((at) => !isLeaf(own.shape, own.places[at]) && standsAlone(at)));
    for (const at of keptIn(own)) if (alone.has(own.parent[at])) alone.add(at);
    const members = keptIn(own).filter((at) => !alone.has(own.parent[at]));
    return basketTreeFrom(
      members.map((at) => now[at]),
      (at) => now[own.parent[origin[at]]] ?? -1,
      origin.length,
    );
  }
  return origin.length === 0 ? null : regrouped(whole, parent, origin, treeIn);
}

/** A special aggregate's figure in each column of a view, where `shown` holds those of the whole tree. */
export function specialValues(
  document: Document,
  whole: IndexFigures,
  view: IndexesView,
  shown: ShownFigures,
  special: SpecialAggregate,
): (column: number) => number {
  const isBranch = (at: number, { tree }: Basket): boolean => branchesOf(whole.tree, tree, special).has(at);
  function summed(cells: (at: number, column: number) => number): Float64Array {
    const sums = new Float64Array(shown.columns.length).fill(NaN);
    for (const at of branchesEver(whole, special)) {
      for (let column = 0; column < sums.length; column++) {
        const value = cells(at, column);
        if (!Number.isNaN(value)) sums[column] = (sums[column] || 0) + value;
      }
    }
    return sums;
  }
  if (view.show === "contributions") {
    const sums = summed(shownFigures(document, whole, view, isBranch).value);
    return (column) => sums[column];
  }
  if (view.show === "imputed") {
    const [imputed, all] = [imputedWeights(whole), basketWeights(whole)].map((cells) =>
      summed((at, column) => {
        const [t] = shown.columns[column].periods;
        return isBranch(at, basketIn(whole, t)) ? cells(at, t) : NaN;
      }),
    );
    return (column) => imputed[column] / all[column];
  }
  if (view.show === "differences") {
    const comparison = comparisonOfSpecial(document.sources, calculate(document), specialFigures(whole, special));
    return (column) => {
      const [t] = shown.columns[column].periods;
      return comparison ? comparison.ours[t] - comparison.published[t] : NaN;
    };
  }
  const { value } = shownFigures(document, specialFigures(whole, special), view);
  return (column) => value(0, column);
}
