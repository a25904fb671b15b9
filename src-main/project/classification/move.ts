import type { MoveTarget, WeightFate } from "../../contract/classification";
import { Refusal } from "../../contract/problem";
import { isLeaf, isWithin } from "../../engine/hierarchy";
import { outermost } from "../../engine/weights/retarget";
import type { Document } from "../document";
import type { Change } from "../store";
import { nameOf, positionOf, type Tree, treeOf } from "../tree";
import { type NewChildren, withChildren } from "./add";
import { codeMaker } from "./codes";
import { weightsHeldBy, withBlankWeights, withEmptiedGroupsBlank, withWeightsDropped } from "./node-weights";
import { nameOfRows, type SiblingGroup, withPlacements, withVersion } from "./nodes";

/** Returned in place of a change, until the user says what becomes of the weight of the nodes at these positions. */
export interface WeightUndecided {
  weighted: number[];
}

/** The positions of the chosen nodes in tree order, less those that come along with an ancestor. */
export function chosenBranches(tree: Tree, nodes: readonly number[]): number[] {
  if (nodes.length === 0) throw new Refusal("Select a row first.");
  return outermost(
    tree,
    nodes.map((node) => positionOf(tree, node)),
  );
}

const idsOf = (tree: Tree, positions: readonly number[]): number[] => positions.map((at) => tree.ids[at]);

/** Only leaves hold weight, so a leaf that takes in children must first give up its own, or keep it as a child. */
function place(
  document: Document,
  placements: SiblingGroup[],
  summary: string,
  fate?: WeightFate | "keep",
): Change | WeightUndecided {
  const tree = treeOf(document);
  const leafParents = placements
    .flatMap(({ parent }) => (parent < 0 ? [] : positionOf(tree, parent)))
    .filter((at) => isLeaf(tree, at));
  const weighted = leafParents.filter((at) => weightsHeldBy(document, [at]).length > 0);
  let ready = document;
  if (weighted.length > 0) {
    if (fate === undefined) return { weighted };
    const nextCode = codeMaker(document);
    const keep = (parent: number): NewChildren => ({
      parent,
      children: [{ code: nextCode(parent), label: tree.labels[parent] }],
    });
    ready =
      fate === "keep"
        ? withChildren(document, weighted.map(keep)).document
        : withWeightsDropped(document, weighted, fate);
  }
  const moved = withPlacements(withBlankWeights(ready, idsOf(tree, leafParents)), placements);
  return { document: withEmptiedGroupsBlank(document, moved), summary, subjects: placements.flatMap(({ ids }) => ids) };
}

/** Moves branches before, after or inside a node, or for null to the end of the top level. */
export function moveNodes(
  document: Document,
  nodes: readonly number[],
  target: MoveTarget | null,
  fate?: WeightFate | "keep",
): Change | WeightUndecided {
  const tree = treeOf(document);
  const branches = chosenBranches(tree, nodes);
  const at = target ? positionOf(tree, target.node) : -1;
  const parent = !target || target.side === "inside" ? at : tree.parent[at];
  const around = branches.find((branch) => isWithin(tree, parent, branch));
  if (around !== undefined) {
    const where = around === parent ? "itself" : `${nameOf(tree, parent)}, which is inside it`;
    throw new Refusal(`${nameOf(tree, around)} cannot be moved under ${where}.`);
  }
  const beside = target && target.side !== "inside" ? { id: target.node, side: target.side } : undefined;
  const summary = `Move ${nameOfRows(tree, branches)} ${parent < 0 ? "at the top level" : `under ${nameOf(tree, parent)}`}`;
  return place(document, [{ ids: idsOf(tree, branches), parent: tree.ids[parent] ?? -1, beside }], summary, fate);
}

/** The chosen branches, in runs of siblings that stand next to each other. */
function runsOf(tree: Tree, branches: number[]): number[][] {
  const runs: number[][] = [];
  branches.forEach((at, i) => {
    const previous = branches[i - 1];
    if (i > 0 && tree.end[previous] === at && tree.parent[previous] === tree.parent[at]) runs[runs.length - 1].push(at);
    else runs.push([at]);
  });
  return runs;
}

function previousSibling(tree: Tree, at: number): number {
  let above = at - 1;
  while (above > tree.parent[at] && tree.parent[above] !== tree.parent[at]) above = tree.parent[above];
  return above === tree.parent[at] ? -1 : above;
}

const SHIFTS = {
  up: { verb: "Move up", refusal: "is already first in its group" },
  down: { verb: "Move down", refusal: "is already last in its group" },
  in: { verb: "Indent", refusal: "has no sibling above it to go under" },
  out: { verb: "Outdent", refusal: "is already at the top level" },
};

/** One step: past a sibling, under the sibling above, or out to just after the parent. */
export function shiftNodes(
  document: Document,
  nodes: readonly number[],
  direction: keyof typeof SHIFTS,
  fate?: WeightFate | "keep",
): Change | WeightUndecided {
  const tree = treeOf(document);
  const branches = chosenBranches(tree, nodes);
  const placements = runsOf(tree, branches).map((run): SiblingGroup => {
    const [ids, parent, next] = [idsOf(tree, run), tree.parent[run[0]], tree.end[run[run.length - 1]]];
    const below = tree.parent[next] === parent ? next : -1;
    const neighbour = direction === "out" ? parent : direction === "down" ? below : previousSibling(tree, run[0]);
    if (neighbour < 0) throw new Refusal(`${nameOf(tree, run[0])} ${SHIFTS[direction].refusal}.`);
    if (direction === "in") return { ids, parent: tree.ids[neighbour] };
    const beside = { id: tree.ids[neighbour], side: direction === "up" ? "before" : "after" } as const;
    return { ids, parent: tree.ids[tree.parent[neighbour]] ?? -1, beside };
  });
  return place(document, placements, `${SHIFTS[direction].verb} ${nameOfRows(tree, branches)}`, fate);
}

/** Stores an order of all positions, such as that of a sorted view, as the order of the classification. */
export function keepOrder(document: Document, positions: Int32Array): Change {
  const { ids } = treeOf(document);
  return {
    document: withVersion(document, { order: positions.map((at) => ids[at]) }),
    summary: "Sort the rows",
  };
}
