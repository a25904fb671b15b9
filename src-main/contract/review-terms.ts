/** What an edit of a weight leaves as it is: nothing, the parent's total, the grand total, or the totals of a level. */
export type Hold = "nothing" | "parent" | "total" | number;

/** A status is stored as its place here. */
export const STATUSES = ["unreviewed", "approved", "flagged", "lapsed"] as const;
export type Status = (typeof STATUSES)[number];

export const STATUS_NAMES: Record<Status, string> = {
  unreviewed: "To review",
  approved: "Approved",
  flagged: "Flagged",
  lapsed: "Lapsed",
};

export const LONGEST_NOTE = 5000;
export const LONGEST_SET_NAME = 100;
