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

/** The Review view's columns after the tree column, in the order that they are shown. */
export const REVIEW_COLUMNS = {
  old: "Old weight",
  updated: "Old weight, price-updated",
  weight: "Weight",
  share: "Share of total",
  shareOfParent: "Share of parent",
  change: "Change",
  percent: "Change in percent",
  points: "Change of share, in points",
  influence: "Influence",
  effect: "Effect",
  rateEffect: "Effect on the annual rate",
  status: "Status",
  approved: "Share of weight approved",
  movement: "New or dropped",
  note: "Note",
} as const;
export type ReviewColumn = keyof typeof REVIEW_COLUMNS;
export const ALL_COLUMNS = Object.keys(REVIEW_COLUMNS) as ReviewColumn[];

/** Seven columns fit beside the inspector in the smallest window, so a chosen basis, queue or unit swaps one for another. */
export function usualColumns({
  queue,
  basis,
  unit,
}: {
  queue?: Measure;
  basis?: string;
  unit?: string;
}): ReviewColumn[] {
  const [from, size] = [basis === "updated" ? basis : "old", queue === "influence" ? queue : "share"] as const;
  return [from, "weight", size, "change", "percent", unit === "rate" ? "rateEffect" : "effect", "status"];
}

/** The figures that a queue can be ordered by and given thresholds for. Each is taken by its size, whatever its sign. */
export const MEASURES = ["influence", "effect", "change", "percent", "share"] as const;
export type Measure = (typeof MEASURES)[number];
