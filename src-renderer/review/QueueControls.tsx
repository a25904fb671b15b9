import type { JSX } from "react";
import type { ReviewOverview } from "../../src-main/contract/review-answers";
import type { Measure } from "../../src-main/contract/review-terms";
import { CommandButton } from "../shell/CommandButton";
import { CommandMenu } from "../shell/CommandMenu";
import { Select } from "../ui/Select";
import { measuresOf } from "./measures";
import { ReviewOptions } from "./ReviewOptions";
import { chooseOrder, useChoices } from "./state";

export function QueueControls({ overview }: { overview: ReviewOverview }): JSX.Element {
  const { queue } = useChoices();
  return (
    <div className="toolbar">
      <Select<Measure | undefined>
        inline
        label="Order"
        value={queue}
        options={[{ value: undefined, label: "Tree" }, ...measuresOf(overview)]}
        onChange={(chosen) => chooseOrder({ queue: chosen })}
      />
      <ReviewOptions overview={overview} />
      {overview.signOff ? (
        <CommandButton id="review.reopen">Reopen</CommandButton>
      ) : (
        <>
          <CommandMenu
            title="Change"
            include={({ menu, group }) => menu === "Weights" && ["rows", "set"].includes(group)}
          />
          <CommandButton id="review.flag">
            Flag <kbd>F</kbd>
          </CommandButton>
          <CommandButton id="review.approve">
            Approve <kbd>A</kbd>
          </CommandButton>
        </>
      )}
    </div>
  );
}
