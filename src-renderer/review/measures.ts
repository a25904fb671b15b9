import type { ReviewOverview } from "../../src-main/contract/review-answers";
import type { Measure } from "../../src-main/contract/review-terms";

const MEASURES: { value: Measure; label: string; unit: string; needsIndex?: true; needsOld?: true }[] = [
  { value: "effect", label: "Effect", unit: "index points", needsIndex: true, needsOld: true },
  { value: "influence", label: "Influence", unit: "index points", needsIndex: true },
  { value: "change", label: "Change", unit: "points of weight", needsOld: true },
  { value: "percent", label: "Change %", unit: "percent", needsOld: true },
  { value: "share", label: "Share", unit: "percent" },
];

/** The measures that this comparison has. */
export function measuresOf(overview: ReviewOverview): typeof MEASURES {
  return MEASURES.filter(
    ({ needsIndex, needsOld }) => (!needsIndex || overview.index) && (!needsOld || overview.against !== "nothing"),
  ).map((one) =>
    one.value === "effect" && overview.index?.unit === "rate" ? { ...one, unit: "percentage points" } : one,
  );
}
