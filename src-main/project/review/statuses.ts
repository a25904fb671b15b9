import { Refusal } from "../../contract/problem";
import { LONGEST_NOTE, type Status, STATUS_NAMES, STATUSES } from "../../contract/review-terms";
import { isLeaf, leavesOf, sequence } from "../../engine/hierarchy";
import { outermost } from "../../engine/weights/retarget";
import { weightSetOf } from "../baskets";
import { nameOfRows } from "../classification/nodes";
import { type Document, idCount, type WeightSet } from "../document";
import type { HistoryRecord, StatusChanges } from "../history";
import type { Change } from "../store";
import { treeOf } from "../tree";
import { checkOpen } from "./rules";
import { reviewOf, statusOf, withReview } from "./state";

function paddedBytes(document: Document, bytes: Uint8Array): Uint8Array {
  const copy = new Uint8Array(Math.max(bytes.length, idCount(document)));
  copy.set(bytes);
  return copy;
}

const VERBS = { approved: "Approve", flagged: "Flag", unreviewed: "Clear the status of" };

/**
 * A flag goes on the row itself. Approving or clearing a group does so to its leaves, except those that are
 * flagged: a flag must be cleared on its own row.
 */
export function setStatus(
  document: Document,
  set: WeightSet,
  rows: number[],
  status: Exclude<Status, "lapsed">,
): Change {
  checkOpen(set);
  const tree = treeOf(document, set);
  const review = reviewOf(document, set);
  const statuses = paddedBytes(document, review.statuses);
  const value = STATUSES.indexOf(status);
  if (status !== "flagged") {
    for (const leaf of outermost(tree, rows).flatMap((at) => leavesOf(tree, at))) {
      if (statusOf(review, tree.ids[leaf]) !== "flagged") statuses[tree.ids[leaf]] = value;
    }
  }
  for (const at of rows) statuses[tree.ids[at]] = status === "flagged" || isLeaf(tree, at) ? value : 0;
  const subjects = rows.map((at) => tree.ids[at]);
  const before = rows.length === 1 && isLeaf(tree, rows[0]) ? STATUS_NAMES[statusOf(review, subjects[0])] : null;
  const nodes = sequence(statuses.length).filter((node) => statuses[node] !== (review.statuses[node] ?? 0));
  const pick = (all: Uint8Array): Int32Array => nodes.map((node) => all[node] ?? 0);
  return {
    document: nodes.length === 0 ? document : withReview(document, set, { statuses }),
    statuses: { weightSet: set.id, nodes, before: pick(review.statuses), after: pick(statuses) },
    from: set.id,
    summary: `${VERBS[status]} ${nameOfRows(tree, rows)} in ${set.name}`,
    subjects,
    fields: before === null ? [] : [{ node: subjects[0], field: "Status", before, after: STATUS_NAMES[status] }],
  };
}

/** Puts back the statuses that still stand as a change left them. An approval of a weight that has changed since has lapsed. */
export function revertStatuses(document: Document, changes: StatusChanges, later: readonly HistoryRecord[]): Change {
  const set = weightSetOf(document, changes.weightSet);
  checkOpen(set);
  const old = paddedBytes(document, reviewOf(document, set).statuses);
  const statuses = old.slice();
  const reweighed = new Set(
    later.flatMap(({ weights }) => Array.from(weights.find(({ weightSet }) => weightSet === set.id)?.nodes ?? [])),
  );
  const lapsed = STATUSES.indexOf("lapsed");
  changes.nodes.forEach((node, i) => {
    const [before, after] = [changes.before[i], changes.after[i]];
    if (old[node] !== after && !(old[node] === lapsed && STATUSES[after] === "approved")) return;
    statuses[node] = STATUSES[before] === "approved" && reweighed.has(node) ? lapsed : before;
  });
  const nodes = changes.nodes.filter((node) => statuses[node] !== old[node]);
  if (nodes.length === 0) throw new Refusal("The status has been changed again since. Revert the later change first.");
  const [before, after] = [old, statuses].map((all) => nodes.map((node) => all[node]));
  return {
    document: withReview(document, set, { statuses }),
    summary: "",
    statuses: { weightSet: set.id, nodes, before, after },
    from: set.id,
  };
}

/** Locks every leaf under the rows, or unlocks them where all are locked already. */
export function toggleLocks(document: Document, set: WeightSet, rows: number[]): Change {
  checkOpen(set);
  const tree = treeOf(document, set);
  const locks = paddedBytes(document, reviewOf(document, set).locks);
  const leaves = outermost(tree, rows).flatMap((at) => leavesOf(tree, at));
  const locking = leaves.some((leaf) => !locks[tree.ids[leaf]]);
  for (const leaf of leaves) locks[tree.ids[leaf]] = Number(locking);
  return {
    document: withReview(document, set, { locks }),
    summary: `${locking ? "Lock" : "Unlock"} ${nameOfRows(tree, rows)} in ${set.name}`,
    subjects: rows.map((at) => tree.ids[at]),
  };
}

/** An empty text removes the note. */
export function setNotes(document: Document, set: WeightSet, edits: { at: number; text: string }[]): Change {
  checkOpen(set);
  const tree = treeOf(document, set);
  const notes = new Map(reviewOf(document, set).notes.map(({ node, text }) => [node, text]));
  const fields = edits
    .map(({ at, text }) => {
      const [node, after] = [tree.ids[at], text.trim()];
      if (after.length > LONGEST_NOTE) {
        throw new Refusal({ code: tree.codes[at], message: `A note can have up to ${LONGEST_NOTE} characters.` });
      }
      return { node, field: "Note", before: notes.get(node) ?? "", after };
    })
    .filter(({ before, after }) => before !== after);
  for (const { node, after } of fields) notes.set(node, after);
  const kept = Array.from(notes, ([node, text]) => ({ node, text })).filter(({ text }) => text !== "");
  const rows = fields.map(({ node }) => tree.positions[node]);
  return {
    document: fields.length === 0 ? document : withReview(document, set, { notes: kept }),
    summary: `Write a note on ${nameOfRows(tree, rows)} in ${set.name}`,
    subjects: fields.map(({ node }) => node),
    from: set.id,
    fields,
  };
}
