import type { ReviewOverview } from "../../src-main/contract/review-answers";
import type { Measure } from "../../src-main/contract/review-terms";

const MEASURES: { value: Measure; label: string; unit: string; index?: true; old?: true }[] = [
  { value: "effect", label: "Effect", unit: "index points", index: true, old: true },
  { value: "influence", label: "Influence", unit: "index points", index: true },
  { value: "change", label: "Change", unit: "points of weight", old: true },
  { value: "percent", label: "Change %", unit: "percent", old: true },
  { value: "share", label: "Share", unit: "percent" },
];

/** Those that this comparison has. */
export function measuresOf(overview: ReviewOverview): typeof MEASURES {
  return MEASURES.filter(
    ({ index, old }) => (!index || overview.index) && (!old || overview.against !== "nothing"),
  ).map((one) =>
    one.value === "effect" && overview.index?.unit === "rate" ? { ...one, unit: "percentage points" } : one,
  );
}
