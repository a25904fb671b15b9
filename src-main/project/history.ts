import { basketInForce, basketsOf } from "./baskets";
import { changedNumbers } from "./changed-numbers";
import type { Document } from "./document";
import { findPosition, treeOfVersion, versionOf } from "./tree";
import { sameVersion } from "./versions";

/** The leaves whose weight changed in one set. A blank is NaN. */
export interface WeightChanges {
  weightSet: number;
  nodes: Int32Array;
  before: Float64Array;
  after: Float64Array;
}

/** The statuses that the user changed in one set, as places in `STATUSES`. */
export interface StatusChanges {
  weightSet: number;
  nodes: Int32Array;
  before: Int32Array;
  after: Int32Array;
}

/** Any other value that changed, in words. */
export interface FieldChange {
  node: number | null;
  field: string;
  before: string;
  after: string;
}

export interface HistoryRecord {
  id: number;
  who: string;
  /** ISO 8601, in UTC. */
  when: string;
  summary: string;
  reason: string;
  origin: "manual" | "import" | "undo";
  /** The nodes that the user acted on, which may be groups whose leaves changed. */
  subjects: number[];
  weights: WeightChanges[];
  fields: FieldChange[];
  /** The set that a note is in, or the first that a change of structure reached. Without it, that reached all. */
  from?: number;
  statuses?: StatusChanges;
  /** How many published figures it revised. */
  revised?: number;
}

/** Sets that only one of the documents has are not listed: the summary says that they came or went. */
export function weightChanges(before: Document, after: Document): WeightChanges[] {
  return after.weightSets.flatMap((set) => {
    const old = before.weightSets.find((other) => other.id === set.id)?.weights;
    if (!old || old === set.weights) return [];
    const nodes = changedNumbers(old, set.weights);
    if (nodes.length === 0) return [];
    const pick = (weights: Float64Array): Float64Array => Float64Array.from(nodes, (id) => weights[id] ?? NaN);
    return [{ weightSet: set.id, nodes: Int32Array.from(nodes), before: pick(old), after: pick(set.weights) }];
  });
}

/** The codes, labels and parents that changed in the last set whose version did, among the nodes that it had and has. */
export function classificationChanges(before: Document, after: Document): FieldChange[] {
  if (before.classification.versions === after.classification.versions) return [];
  const pair = [...after.weightSets.filter(({ basket }) => !basket), ...basketsOf(after)]
    .map((set) => {
      const earlier = before.weightSets.find(({ id }) => id === set.id) ?? basketInForce(before, set.start);
      return [versionOf(before, earlier), versionOf(after, set)];
    })
    .findLast(([was, is]) => !sameVersion(was, is));
  if (!pair) return [];
  const [old, now] = pair;
  const oldTree = treeOfVersion(old);
  const changes: FieldChange[] = [];
  for (const node of treeOfVersion(now).ids) {
    if (findPosition(oldTree, node) < 0) continue;
    if (old.codes[node] !== now.codes[node])
      changes.push({ node, field: "Code", before: old.codes[node], after: now.codes[node] });
    if (old.labels[node] !== now.labels[node])
      changes.push({ node, field: "Label", before: old.labels[node], after: now.labels[node] });
    if (old.parents[node] !== now.parents[node]) {
      changes.push({
        node,
        field: "Parent",
        before: old.codes[old.parents[node]] ?? "",
        after: now.codes[now.parents[node]] ?? "",
      });
    }
  }
  return changes;
}
