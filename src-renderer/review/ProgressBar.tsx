import { ChartSpline, History } from "lucide-react";
import type { JSX } from "react";
import type { ReviewOverview } from "../../src-main/contract/review-answers";
import { shownTime } from "../files/shown-time";
import { CommandButton } from "../shell/CommandButton";
import { CommandMenu } from "../shell/CommandMenu";
import { counted, shownNumber } from "../shell/locale";

/** How far the review has come, and the ways to end it. A missing reason is offered here, where it stops nobody's typing. */
export function ProgressBar({ overview }: { overview: ReviewOverview }): JSX.Element {
  const { approved, leaves, approvedShare, flagged, unexplained, lastUnexplained, signOff } = overview;
  const percent = Math.floor(100 * approvedShare + 1e-9);
  return (
    <div className="toolbar review-progress">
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
        <span className="badge tone-good">
          Signed off by {signOff.who}, {shownTime(signOff.when)}
        </span>
      )}
      <span className="spacer" />
      {overview.index && <CommandButton id="review.effects" icon={ChartSpline} />}
      <CommandButton id="review.history" icon={History} />
      <CommandMenu title="Report" include={({ group }) => group === "review report"} />
      <CommandButton id={signOff ? "review.reopen" : "review.signOff"}>
        {signOff ? "Reopen" : "Sign off…"}
      </CommandButton>
    </div>
  );
}
