import type { ReviewChoices } from "../../contract/review-choices";
import type { Signature } from "../../contract/review-answers";
import type { Hold } from "../../contract/review-terms";
import type { Report } from "./report";

/** The review of one weight set. Its arrays are by node id, and may be shorter than the classification. */
export interface SetReview {
  weightSet: number;
  /** The set that this one began as a copy of. */
  copiedFrom: number | null;
  /** 1 for a locked leaf. */
  locks: Uint8Array;
  /** Places in `STATUSES`. Any node can be flagged; only leaves are approved. */
  statuses: Uint8Array;
  notes: { node: number; text: string }[];
  /** The leaves whose weight was dropped on purpose. */
  dropped: number[];
  choices: ReviewChoices;
}

/** What one sign-off fixed. It stays when the set is reopened or deleted. */
export interface Seal extends Signature {
  /** With the comparison, the index and the period named outright. */
  choices: ReviewChoices;
  report: Report;
}

export interface Review {
  sets: SetReview[];
  seals: Seal[];
  hold: Hold;
  /** Whether each manual change to a set needs a reason before the set can be signed off. */
  reasonsRequired: boolean;
  /** Above the id of every deleted set, which the history still speaks of. */
  firstUnusedSet: number;
}

export function emptyReview(): Review {
  return { sets: [], seals: [], hold: "nothing", reasonsRequired: false, firstUnusedSet: 0 };
}
