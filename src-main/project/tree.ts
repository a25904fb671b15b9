import { repeatsLabel } from "../contract/node-names";
import { Refusal } from "../contract/problem";
import { type Hierarchy, hierarchyOf, treeOrder } from "../engine/hierarchy";
import type { Classification, Document } from "./document";
import { remember } from "./remember";

/** A hierarchy whose nodes have ids, codes and labels. Every array is by position. */
export interface Tree extends Hierarchy {
  ids: Int32Array;
  /** By id: the node's position, or -1. */
  positions: Int32Array;
  codes: readonly string[];
  labels: readonly string[];
}

const arrange = remember((parents: Int32Array, order: Int32Array) => {
  const ids = treeOrder(parents, order);
  const positions = new Int32Array(parents.length).fill(-1);
  const parent = new Int32Array(ids.length);
  for (let at = 0; at < ids.length; at++) {
    positions[ids[at]] = at;
    parent[at] = parents[ids[at]] < 0 ? -1 : positions[parents[ids[at]]];
  }
  return { ...hierarchyOf(parent), ids, positions };
}, 2);

const inTreeOrder = remember((texts: string[], ids: Int32Array) => {
  const ordered: string[] = [];
  for (let at = 0; at < ids.length; at++) ordered.push(texts[ids[at]]);
  return ordered;
}, 4);

const treeOfClassification = remember(({ parents, order, codes, labels }: Classification): Tree => {
  const shape = arrange(parents, order);
  return { ...shape, codes: inTreeOrder(codes, shape.ids), labels: inTreeOrder(labels, shape.ids) };
}, 2);

/** The classification in tree order. Its `parent` array keeps its identity for as long as the shape is unchanged. */
export function treeOf(document: Pick<Document, "classification">): Tree {
  return treeOfClassification(document.classification);
}

const indexCodes = remember((codes: readonly string[]) => {
  const positions = new Map<string, number>();
  for (let at = codes.length - 1; at >= 0; at--) positions.set(codes[at], at);
  return positions;
}, 2);

export function positionsByCode(tree: Tree): ReadonlyMap<string, number> {
  return indexCodes(tree.codes);
}

const matched = new WeakMap<readonly string[], { among: readonly string[]; positions: Int32Array }>();

/** The position of each code, or -1. A file's list of codes is looked up once, however many steps need it. */
export function positionsOfCodes(tree: Tree, codes: readonly string[]): Int32Array {
  const known = matched.get(codes);
  if (known?.among === tree.codes) return known.positions;
  const byCode = positionsByCode(tree);
  const positions = new Int32Array(codes.length);
  for (let row = 0; row < codes.length; row++) positions[row] = byCode.get(codes[row]) ?? -1;
  matched.set(codes, { among: tree.codes, positions });
  return positions;
}

/** The position of a node, or -1 where there is no such node. */
export function findPosition(tree: Tree, id: number): number {
  return tree.positions[id] ?? -1;
}

export function positionOf(tree: Tree, id: number): number {
  const at = findPosition(tree, id);
  if (at < 0) throw new Refusal("That row is no longer in the classification.");
  return at;
}

/** A node as a message names it: its code and its label, where they differ. */
export function nameOf(tree: Tree, at: number): string {
  const [code, label] = [tree.codes[at], tree.labels[at]];
  return label === "" || repeatsLabel(code, label) ? code : `${code} ${label}`;
}

/** Turns numbers by id into numbers by position. */
export function byPosition(tree: Tree, numbersById: Float64Array): Float64Array {
  const numbers = new Float64Array(tree.size);
  for (let at = 0; at < tree.size; at++)
    numbers[at] = tree.ids[at] < numbersById.length ? numbersById[tree.ids[at]] : NaN;
  return numbers;
}
