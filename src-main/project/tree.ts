import { repeatsLabel } from "../contract/node-names";
import { Refusal } from "../contract/problem";
import { type Hierarchy, hierarchyOf, isLeaf, treeOrder } from "../engine/hierarchy";
import { rememberWeakly } from "../engine/remember";
import { basketsOf, weightSetOf } from "./baskets";
import type { Document, Version, WeightSet } from "./document";

/** A hierarchy whose nodes have ids. */
export interface TreeShape extends Hierarchy {
  /** By position. */
  ids: Int32Array;
  /** By id: the node's position, or -1. */
  positions: Int32Array;
}

/** The same with codes and labels, by position. */
export interface Tree extends TreeShape {
  codes: readonly string[];
  labels: readonly string[];
}

const arrange = rememberWeakly((parents: Int32Array, order: Int32Array): TreeShape => {
  const ids = treeOrder(parents, order);
  const positions = new Int32Array(parents.length).fill(-1);
  const parent = new Int32Array(ids.length);
  for (let at = 0; at < ids.length; at++) {
    positions[ids[at]] = at;
    parent[at] = parents[ids[at]] < 0 ? -1 : positions[parents[ids[at]]];
  }
  return Object.assign(hierarchyOf(parent), { ids, positions });
});

/** It is the same object through a change of codes or labels. */
export const shapeOfVersion = ({ parents, order }: Version): TreeShape => arrange(parents, order);

const inTreeOrder = rememberWeakly((texts: string[], ids: Int32Array) => {
  const ordered: string[] = [];
  for (let at = 0; at < ids.length; at++) ordered.push(texts[ids[at]]);
  return ordered;
});

/** A version in tree order. Its `parent` array keeps its identity for as long as the shape is unchanged. */
export const treeOfVersion = rememberWeakly(({ parents, order, codes, labels }: Version): Tree => {
  const shape = arrange(parents, order);
  // Objects that are made by spreading differ in their hidden classes, which slows every loop that meets several.
  return Object.assign({}, shape, { codes: inTreeOrder(codes, shape.ids), labels: inTreeOrder(labels, shape.ids) });
});

/** A version in tree order, with the parts of merged leaves under them. A leaf that has since been given children has no parts. */
export const treeWithParts = rememberWeakly((version: Version): Tree => {
  const tree = treeOfVersion(version);
  const parts = version.parts.filter((id) => {
    const above = findPosition(tree, version.parents[id]);
    return above < 0 || isLeaf(tree, above);
  });
  return parts.length === 0
    ? tree
    : treeOfVersion({ ...version, order: Int32Array.from([...version.order, ...parts]) });
});

/** The version of a set, which by default is the latest basket. */
export function versionOf(document: Document, set?: WeightSet): Version {
  const { versions } = document.classification;
  return versions[versions.length === 1 ? 0 : (set ?? weightSetOf(document, null)).version];
}

/** The tree of a set, which by default is the latest basket. */
export function treeOf(document: Document, set?: WeightSet): Tree {
  return treeOfVersion(versionOf(document, set));
}

/** A version with the nodes of other trees that it lacks, each under the parent that it has in the first to list it. */
export function withNodesOf(
  base: Version,
  others: readonly Tree[],
  wanted: (tree: Tree, at: number) => boolean = () => true,
): Version {
  const size = Math.max(base.codes.length, ...others.map(({ positions }) => positions.length));
  const present = new Uint8Array(size);
  for (const id of base.order) present[id] = 1;
  const added: { tree: Tree; at: number }[] = [];
  for (const tree of others)
    for (let at = 0; at < tree.size; at++) {
      if (present[tree.ids[at]] || !wanted(tree, at)) continue;
      present[tree.ids[at]] = 1;
      added.push({ tree, at });
    }
  if (added.length === 0) return base;
  const [codes, labels] = [base.codes, base.labels].map((texts) =>
    Array.from({ length: size }, (_, id) => texts[id] ?? ""),
  );
  const parents = new Int32Array(size).fill(-1);
  parents.set(base.parents);
  for (const { tree, at } of added) {
    const id = tree.ids[at];
    let above = tree.parent[at];
    while (above >= 0 && !present[tree.ids[above]]) above = tree.parent[above];
    [codes[id], labels[id], parents[id]] = [tree.codes[at], tree.labels[at], tree.ids[above] ?? -1];
  }
  const order = Int32Array.from([...base.order, ...added.map(({ tree, at }) => tree.ids[at])]);
  return { ...base, codes, labels, parents, order, parts: base.parts.filter((id) => !present[id]) };
}

const joinedTree = rememberWeakly((...versions: Version[]) =>
  treeOfVersion(withNodesOf(versions[0], versions.map(treeWithParts))),
);

/** Every node of these versions once, parts included. Each has the code, label and parent of the first that lists it. */
export function treeOfAll(versions: readonly Version[]): Tree {
  const distinct = [...new Set(versions)];
  return distinct.length === 1 ? treeWithParts(distinct[0]) : joinedTree(...distinct);
}

/** Every node that is in any set of the project, as it was last. */
export function allNodesOf(document: Document): Tree {
  const sets = [...basketsOf(document).toReversed(), ...document.weightSets.filter(({ basket }) => !basket)];
  return treeOfAll(sets.map((set) => versionOf(document, set)));
}

const indexCodes = rememberWeakly((codes: readonly string[]) => {
  const positions = new Map<string, number>();
  for (let at = codes.length - 1; at >= 0; at--) positions.set(codes[at], at);
  return positions;
});

export function positionsByCode(tree: Tree): ReadonlyMap<string, number> {
  return indexCodes(tree.codes);
}

const lookUp = rememberWeakly((among: readonly string[], codes: readonly string[]) => {
  const byCode = indexCodes(among);
  const positions = new Int32Array(codes.length);
  for (let row = 0; row < codes.length; row++) positions[row] = byCode.get(codes[row]) ?? -1;
  return positions;
});

/** The position of each code, or -1. A file's list of codes is looked up once, however many steps need it. */
export function positionsOfCodes(tree: Tree, codes: readonly string[]): Int32Array {
  return lookUp(tree.codes, codes);
}

/** A node that an action names is not in the tree that it acts on. */
export class NoSuchNode extends Refusal {
  constructor() {
    super("That row is no longer in the classification.");
  }
}

/** The position of a node, or -1 where there is no such node. */
export function findPosition(tree: Tree, id: number): number {
  return tree.positions[id] ?? -1;
}

export function positionOf(tree: Tree, id: number): number {
  const at = findPosition(tree, id);
  if (at < 0) throw new NoSuchNode();
  return at;
}

/** A node as a message names it: its code and its label, where they differ. */
export function nameOf(tree: Pick<Tree, "codes" | "labels">, at: number): string {
  const [code, label] = [tree.codes[at], tree.labels[at]];
  return label === "" || repeatsLabel(code, label) ? code : `${code} ${label}`;
}

/** Turns numbers by id into numbers by position. */
export function byPosition({ ids }: TreeShape, numbersById: Float64Array): Float64Array {
  const numbers = new Float64Array(ids.length);
  for (let at = 0; at < ids.length; at++) numbers[at] = ids[at] < numbersById.length ? numbersById[ids[at]] : NaN;
  return numbers;
}
