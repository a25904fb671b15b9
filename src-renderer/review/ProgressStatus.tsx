import { ChartSpline, History } from "lucide-react";
import type { JSX } from "react";
import { shownTime } from "../files/shown-time";
import { CommandButton } from "../shell/CommandButton";
import { counted, shownNumber } from "../shell/locale";
import { useApp } from "../shell/state";
import { useAnswer } from "../shell/use-answer";
import { useReviewView } from "./state";

function ReviewProgress(): JSX.Element | null {
  const { answer: overview } = useAnswer("review.overview", { view: useReviewView() });
  if (!overview) return null;
  const { approved, leaves, approvedShare, flagged, unexplained, lastUnexplained, signOff } = overview;
  // Rounded down, so that 100% means all of it. The small term keeps a sum of 0.999… from showing as 99%.
  const percent = Math.floor(100 * approvedShare + 1e-9);
  return (
    <div className="review-progress">
      <div className="review-panels">
        {overview.index && <CommandButton id="review.effects" icon={ChartSpline} />}
        <CommandButton id="review.history" icon={History} />
      </div>
      <progress aria-label="Share of the weight that is approved" value={percent} max={100} />
      <output aria-label="Progress of the review">
        {shownNumber(approved, { decimals: 0 })} of {shownNumber(leaves, { decimals: 0 })} approved, {percent}% of the
        weight
        {flagged > 0 && <span className="tone-bad">, {counted(flagged, "flag")}</span>}
      </output>
      {lastUnexplained && (
        <CommandButton id="review.reason" tip={`Give a reason for: ${lastUnexplained.summary}`}>
          {counted(unexplained, "change needs", "changes need")} a reason <kbd>R</kbd>
        </CommandButton>
      )}
      {signOff && (
        <span className="badge tone-good" title={shownTime(signOff.when)}>
          Signed off by {signOff.who}
        </span>
      )}
    </div>
  );
}

/** How far the review has come. A missing reason is offered here, where it stops nobody's typing. */
export function ProgressStatus(): JSX.Element | null {
  const reviewing = useApp(({ view, summary }) => view === "review" && (summary?.nodes ?? 0) > 0);
  return reviewing ? <ReviewProgress /> : null;
}
