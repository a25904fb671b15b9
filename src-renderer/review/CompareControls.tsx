import type { JSX } from "react";
import type { ReviewOverview } from "../../src-main/contract/review-answers";
import { attempt } from "../shell/ask";
import { CommandButton } from "../shell/CommandButton";
import { CommandMenu } from "../shell/CommandMenu";
import { useSummary } from "../shell/state";
import { WeightSetSelect } from "../shell/WeightSetSelect";
import { Select } from "../ui/Select";
import { useOtherSets } from "./bulk-dialogs";
import { choose } from "./state";

/** What is compared, and the next step of the year's work. */
export function CompareControls({ overview }: { overview: ReviewOverview }): JSX.Element {
  const others = useOtherSets(overview);
  const { hasSeries } = useSummary("hasSeries");
  return (
    <>
      <WeightSetSelect />
      <Select<ReviewOverview["against"]>
        inline
        label="against"
        value={overview.against}
        options={[{ value: "nothing", label: "Nothing" }, ...others]}
        onChange={(against) => attempt(choose({ against }))}
      />
      <span className="spacer" />
      <CommandButton id="baskets.next">Next year’s basket…</CommandButton>
      {overview.signOff ? (
        <>
          <CommandMenu title="Report" include={({ group }) => group === "review report"} />
          {hasSeries && <CommandButton id="publishing.publish">Publish…</CommandButton>}
        </>
      ) : (
        <CommandButton id="review.signOff">Sign off…</CommandButton>
      )}
    </>
  );
}
