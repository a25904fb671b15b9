import type { IndexesView } from "../../contract/indexes";
import type { SpecialAggregate } from "../../contract/indexes-methods";
import { hierarchyOf, isLeaf, sequence } from "../../engine/hierarchy";
import { regroup } from "../../engine/indexes/regroup";
import type { Document } from "../document";
import { findPosition, type Tree } from "../tree";
import { type Figures, figuresOf } from "./calculation";
import { basketWeights, imputedWeights } from "./imputed-weight";
import { type ShownFigures, shownFigures } from "./shown";

/** Ids this far past the last node's are not reached by adding nodes while a row stays selected. */
const ID_GAP = 10_000;

/** The id of the row that shows a special aggregate. No node has it. */
export function specialRowOf(tree: Tree, { id }: { id: number }): number {
  return tree.positions.length + ID_GAP + id;
}

type Membership = Pick<SpecialAggregate, "mode" | "nodes">;

/** As `remember`, for any number of aggregates, and without keeping a tree or a calculation that has been replaced. */
function perSpecial<Owner extends object, Result>(
  compute: (owner: Owner, special: SpecialAggregate) => Result,
): (owner: Owner, special: SpecialAggregate) => Result {
  const known = new WeakMap<Owner, WeakMap<SpecialAggregate, Result>>();
  return (owner, special) => {
    const results = known.get(owner) ?? known.set(owner, new WeakMap()).get(owner)!;
    return results.get(special) ?? results.set(special, compute(owner, special)).get(special)!;
  };
}

/** By position: how many of the node's leaves belong. A leaf chosen twice, itself and through a group, counts once. */
function leavesBelonging(tree: Tree, { mode, nodes }: Membership): { belonging: Int32Array; all: Int32Array } {
  const chosen = new Uint8Array(tree.size);
  for (const id of nodes) if (findPosition(tree, id) >= 0) chosen[tree.positions[id]] = 1;
  for (let at = 0; at < tree.size; at++) if (tree.parent[at] >= 0) chosen[at] |= chosen[tree.parent[at]];
  const [belonging, all] = [new Int32Array(tree.size), new Int32Array(tree.size)];
  for (let at = tree.size - 1; at >= 0; at--) {
    if (isLeaf(tree, at)) {
      all[at] = 1;
      belonging[at] = mode === "include" ? chosen[at] : 1 - chosen[at];
    }
    if (tree.parent[at] < 0) continue;
    all[tree.parent[at]] += all[at];
    belonging[tree.parent[at]] += belonging[at];
  }
  return { belonging, all };
}

/** The largest whole branches that it is made of. A group's index is the mean of its leaves', so it can stand for them. */
export const branchesOf = perSpecial((tree: Tree, special): { branches: number[]; leaves: number } => {
  const { belonging, all } = leavesBelonging(tree, special);
  const branches: number[] = [];
  for (let at = 0; at < tree.size;) {
    if (belonging[at] === all[at]) branches.push(at);
    at = belonging[at] === all[at] || belonging[at] === 0 ? tree.end[at] : at + 1;
  }
  return { branches, leaves: branches.reduce((count, at) => count + all[at], 0) };
});

/** `origin` gives each node's position in the whole tree, or -1 for the aggregate itself. */
function regrouped(whole: Figures, parent: Int32Array, origin: Int32Array, name = ""): Figures {
  const from = whole.tree;
  const ids = origin.map((at) => from.ids[at] ?? -1);
  const positions = new Int32Array(from.positions.length).fill(-1);
  for (const at of sequence(ids.length)) if (origin[at] >= 0) positions[ids[at]] = at;
  const codes = Array.from(origin, (at) => from.codes[at] ?? name);
  const labels = Array.from(origin, (at) => from.labels[at] ?? name);
  const tree = { ...hierarchyOf(parent), ids, positions, codes, labels };
  const sides = regroup(whole.sides, { parent, origin });
  return figuresOf({ ...whole, tree }, sides, (at, t) => origin[at] >= 0 && whole.imputed(origin[at], t));
}

/** A tree whose root is the special aggregate, with its branches as children. */
export const specialFigures = perSpecial((whole: Figures, special: SpecialAggregate): Figures => {
  const origin = Int32Array.from([-1].concat(branchesOf(whole.tree, special).branches));
  const parent = origin.map((at) => (at < 0 ? -1 : 0));
  return regrouped(whole, parent, origin, special.name);
});

/** The tree without some nodes, and without the groups that they leave empty. Null where nothing is left. */
export function figuresWithout(whole: Figures, nodes: number[]): Figures | null {
  const { belonging } = leavesBelonging(whole.tree, { mode: "exclude", nodes });
  const origin = sequence(whole.tree.size).filter((at) => belonging[at] > 0);
  const kept = new Int32Array(whole.tree.size);
  origin.forEach((from, at) => (kept[from] = at));
  const parent = origin.map((from) => kept[whole.tree.parent[from]] ?? -1);
  return origin.length === 0 ? null : regrouped(whole, parent, origin);
}

/** A special aggregate's figure in each column of a view, where `shown` holds those of the whole tree. */
export function specialValues(
  document: Document,
  whole: Figures,
  view: IndexesView,
  shown: ShownFigures,
  special: SpecialAggregate,
): (column: number) => number {
  const { branches } = branchesOf(whole.tree, special);
  function summed(cells: (at: number, column: number) => number): Float64Array {
    const sums = new Float64Array(shown.columns.length).fill(NaN);
    for (const at of branches) {
      for (let column = 0; column < sums.length; column++) {
        const value = cells(at, column);
        if (!Number.isNaN(value)) sums[column] = (sums[column] || 0) + value;
      }
    }
    return sums;
  }
  if (view.show === "contributions") {
    const sums = summed(shown.value);
    return (column) => sums[column];
  }
  if (view.show === "imputed") {
    const [imputed, all] = [imputedWeights(whole), basketWeights(whole)].map((cells) =>
      summed((at, column) => cells(at, shown.columns[column].periods[0])),
    );
    return (column) => imputed[column] / all[column];
  }
  const { value } = shownFigures(document, specialFigures(whole, special), view);
  return (column) => value(0, column);
}
