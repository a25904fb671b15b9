import { Settings2 } from "lucide-react";
import type { JSX } from "react";
import type { ReviewOverview } from "../../src-main/contract/review-answers";
import { ALL_COLUMNS, REVIEW_COLUMNS, type ReviewColumn } from "../../src-main/contract/review-terms";
import { CommandButton } from "../shell/CommandButton";
import { WeightSetSelect } from "../shell/WeightSetSelect";
import { Button } from "../ui/Button";
import { Checkbox } from "../ui/Field";
import { Select } from "../ui/Select";
import { useOtherSets } from "./bulk-dialogs";
import { PopoverButton } from "./PopoverButton";
import { useChoices, useLayout, useReviewView } from "./state";

function ColumnChooser(): JSX.Element {
  const { columns = [] } = useReviewView();
  const toggle = (key: ReviewColumn, shown: boolean): void =>
    void useLayout.setState({ columns: shown ? [...columns, key] : columns.filter((other) => other !== key) });
  return (
    <PopoverButton label="Columns">
      <div className="column-choices">
        {ALL_COLUMNS.map((key) => (
          <Checkbox
            key={key}
            label={REVIEW_COLUMNS[key]}
            checked={key === "weight" || columns.includes(key)}
            disabled={key === "weight"}
            onChange={(shown) => toggle(key, shown)}
          />
        ))}
      </div>
      <Button onClick={() => useLayout.setState({ columns: null })}>The usual columns</Button>
    </PopoverButton>
  );
}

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
      <ColumnChooser />
    </>
  );
}
