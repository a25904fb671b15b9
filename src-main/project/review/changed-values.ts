import { isLeaf, isWithin } from "../../engine/hierarchy";
import { outermost } from "../../engine/weights/retarget";
import type { Document } from "../document";
import type { HistoryRecord, WeightChanges } from "../history";
import { allNodesOf, findPosition, nameOf, type Tree, versionOf } from "../tree";

/** One line of a record. A weight is a number, with NaN for a blank. */
export interface RecordedValue {
  node: number | null;
  field: string;
  before: number | string;
  after: number | string;
  /** Whether it only followed from a change to another row, as in holding a total. */
  indirect: boolean;
}

/** A node that has since been deleted keeps the name that it last had. */
export function nameOfSubject(document: Document, node: number | null): string {
  if (node === null) return "";
  const tree = allNodesOf(document);
  const at = findPosition(tree, node);
  return at >= 0 ? nameOf(tree, at) : `${versionOf(document).codes[node] ?? "A node"} (deleted)`;
}

function isUnder(tree: Tree, node: number | null, branch: number): boolean {
  return branch < 0 || (node !== null && isWithin(tree, findPosition(tree, node), branch));
}

/** Whether a record changed the node at a position or something under it, or approved or locked a group above it. */
export function concerns(tree: Tree, record: HistoryRecord, at: number): boolean {
  const under = (node: number | null): boolean => isUnder(tree, node, at);
  if (record.subjects.some(under) || record.fields.some(({ node }) => under(node))) return true;
  if (record.weights.length > 0) return record.weights.some(({ nodes }) => nodes.some(under));
  const above = (node: number): boolean => findPosition(tree, node) >= 0 && isWithin(tree, at, tree.positions[node]);
  return record.fields.length === 0 && record.subjects.some(above);
}

export function countValues(tree: Tree, record: HistoryRecord, branch: number): number {
  let count = record.fields.filter(({ node }) => isUnder(tree, node, branch)).length;
  for (const { nodes } of record.weights) {
    if (branch < 0) count += nodes.length;
    else for (const node of nodes) count += Number(isUnder(tree, node, branch));
  }
  return count;
}

/**
 * What a record changed in the branch at a position, or anywhere for -1: its fields, then the weights that the user
 * acted on, then those that followed. It is lazy, since a record may hold every leaf.
 */
export function* recordedValues(document: Document, record: HistoryRecord, branch: number): Generator<RecordedValue> {
  const tree = allNodesOf(document);
  for (const change of record.fields) if (isUnder(tree, change.node, branch)) yield { ...change, indirect: false };
  const subjects = new Set(record.subjects);
  const groups = outermost(
    tree,
    record.subjects.map((node) => findPosition(tree, node)).filter((at) => at >= 0 && !isLeaf(tree, at)),
  );
  const inGroups = groups.length > 0 ? new Uint8Array(tree.size) : null;
  for (const at of groups) inGroups?.fill(1, at, tree.end[at]);
  const isDirect = (node: number): boolean =>
    subjects.size === 0 || subjects.has(node) || inGroups?.[findPosition(tree, node)] === 1;
  for (const indirect of [false, true]) {
    for (const changes of record.weights) {
      const field = weightField(document, changes);
      for (let i = 0; i < changes.nodes.length; i++) {
        const node = changes.nodes[i];
        if (isDirect(node) === indirect || !isUnder(tree, node, branch)) continue;
        yield { node, field, before: changes.before[i], after: changes.after[i], indirect };
      }
    }
  }
}

function weightField({ weightSets }: Document, { weightSet }: WeightChanges): string {
  const set = weightSets.find(({ id }) => id === weightSet);
  return set && weightSets.length === 1 ? "Weight" : `Weight in ${set?.name ?? "a deleted set"}`;
}
