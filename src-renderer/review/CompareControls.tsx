import { Settings2 } from "lucide-react";
import type { JSX } from "react";
import type { ReviewOverview } from "../../src-main/contract/review-answers";
import { CommandButton } from "../shell/CommandButton";
import { CommandMenu } from "../shell/CommandMenu";
import { WeightSetSelect } from "../shell/WeightSetSelect";
import { Select } from "../ui/Select";
import { useOtherSets } from "./bulk-dialogs";
import { useChoices } from "./state";

export function CompareControls({ overview }: { overview: ReviewOverview }): JSX.Element {
  const { basis = "unscaled" } = useChoices();
  const others = useOtherSets(overview);
  return (
    <>
      <WeightSetSelect />
      <Select<ReviewOverview["against"]>
        inline
        label="against"
        value={overview.against}
        options={[{ value: "nothing", label: "Nothing" }, ...others]}
        onChange={(against) => useChoices.setState({ against })}
      />
      {overview.against !== "nothing" && (
        <select
          className="input"
          aria-label="Measure changes from the old weights"
          title="Changes are measured from the old weights as they stand, scaled to the new total, or also price-updated"
          value={basis}
          onChange={(event) => useChoices.setState({ basis: event.target.value as typeof basis })}
        >
          <option value="unscaled">as it stands</option>
          <option value="scaled">at this total</option>
          {overview.index && <option value="updated">price-updated</option>}
        </select>
      )}
      <CommandButton id="review.sets" icon={Settings2} />
      <span className="spacer" />
      <CommandMenu title="Report" include={({ group }) => group === "review report"} />
      <CommandButton id={overview.signOff ? "review.reopen" : "review.signOff"}>
        {overview.signOff ? "Reopen" : "Sign off…"}
      </CommandButton>
    </>
  );
}
