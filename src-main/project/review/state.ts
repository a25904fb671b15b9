import type { ReviewChoices } from "../../contract/review-choices";
import { type Status, STATUSES } from "../../contract/review-terms";
import { isLeaf } from "../../engine/hierarchy";
import type { Locks } from "../../engine/weights/retarget";
import { rememberWeakly } from "../../engine/remember";
import type { Document, WeightSet } from "../document";
import { treeOf } from "../tree";
import type { Seal, SetReview } from "./model";

const NONE = new Uint8Array(0);
const UNREVIEWED = { copiedFrom: null, locks: NONE, statuses: NONE, notes: [], dropped: [], choices: {} };

export function reviewOf(document: Document, set: WeightSet): SetReview {
  const found = document.review.sets.find(({ weightSet }) => weightSet === set.id);
  return found ?? { weightSet: set.id, ...UNREVIEWED };
}

/** The seal of a set's present sign-off. A set that was signed off in format version 1 has none. */
export function sealOf({ review }: Document, { id, signOff }: WeightSet): Seal | undefined {
  return review.seals.findLast(({ weightSet, when }) => weightSet === id && when === signOff?.when);
}

export function reviewChoicesOf(document: Document, set: WeightSet): ReviewChoices {
  return (sealOf(document, set) ?? reviewOf(document, set)).choices;
}

export function withReview(document: Document, set: WeightSet, changed: Partial<SetReview>): Document {
  const { sets } = document.review;
  const review = { ...reviewOf(document, set), ...changed };
  const place = sets.findIndex(({ weightSet }) => weightSet === set.id);
  return {
    ...document,
    review: { ...document.review, sets: place < 0 ? [...sets, review] : sets.with(place, review) },
  };
}

export function statusOf({ statuses }: SetReview, node: number): Status {
  return STATUSES[node < statuses.length ? statuses[node] : 0];
}

const notesByNode = rememberWeakly((notes: SetReview["notes"]) => new Map(notes.map(({ node, text }) => [node, text])));

export function noteOf({ notes }: SetReview, node: number): string {
  return notes.length === 0 ? "" : (notesByNode(notes).get(node) ?? "");
}

/** A set's locks by position, as the weights engine takes them. */
export function locksOf(document: Document, set: WeightSet): Locks {
  const tree = treeOf(document, set);
  const byId = reviewOf(document, set).locks;
  const locks = new Uint8Array(tree.size);
  if (byId.length === 0) return locks;
  for (let at = 0; at < tree.size; at++) if (isLeaf(tree, at)) locks[at] = byId[tree.ids[at]] ?? 0;
  return locks;
}
