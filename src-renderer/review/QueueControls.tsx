import type { JSX } from "react";
import type { ReviewOverview } from "../../src-main/contract/review-answers";
import type { Hold, Measure, Status } from "../../src-main/contract/review-terms";
import { ask, attempt } from "../shell/ask";
import { CommandButton } from "../shell/CommandButton";
import { CommandMenu } from "../shell/CommandMenu";
import { useSummary } from "../shell/state";
import { Button } from "../ui/Button";
import { NumberField } from "../ui/NumberField";
import { type Option, Select } from "../ui/Select";
import { ColumnChooser } from "./ColumnChooser";
import { PopoverButton } from "./PopoverButton";
import { chooseOrder, useChoices } from "./state";

const MOST_HELD_LEVELS = 6;

const MEASURES: { value: Measure; label: string; unit: string; index?: true; old?: true }[] = [
  { value: "influence", label: "Influence", unit: "index points", index: true },
  { value: "effect", label: "Effect", unit: "index points", index: true, old: true },
  { value: "change", label: "Change", unit: "points of weight", old: true },
  { value: "percent", label: "Change %", unit: "percent", old: true },
  { value: "share", label: "Share", unit: "percent" },
];

export const TO_REVIEW: Status[] = ["unreviewed", "lapsed"];

const STATUS_FILTERS: Option<Status[] | undefined>[] = [
  { value: undefined, label: "All" },
  { value: TO_REVIEW, label: "To review" },
  { value: ["flagged"], label: "Flagged" },
  { value: ["lapsed"], label: "Lapsed" },
  { value: ["approved"], label: "Approved" },
];

function Thresholds({ measures }: { measures: typeof MEASURES }): JSX.Element {
  const { thresholds = {} } = useChoices();
  const count = measures.filter(({ value }) => thresholds[value]).length;
  return (
    <PopoverButton label={count > 0 ? `Thresholds (${count})` : "Thresholds"} active={count > 0}>
      <p className="tone-muted">Show only the leaves that reach all of these, up or down.</p>
      <div className="thresholds">
        {measures.map(({ value, label, unit }) => (
          <NumberField
            key={value}
            inline
            label={`${label}, at least`}
            hint={unit}
            min={0}
            value={thresholds[value] ?? 0}
            onChange={(least) => useChoices.setState({ thresholds: { ...thresholds, [value]: least } })}
          />
        ))}
      </div>
      <Button onClick={() => useChoices.setState({ thresholds: undefined })}>Clear the thresholds</Button>
    </PopoverButton>
  );
}

function HoldSelect({ hold }: { hold: Hold }): JSX.Element {
  const { levels, levelNames } = useSummary();
  const options: Option<Hold>[] = [
    { value: "nothing", label: "No total" },
    { value: "parent", label: "Parent's total" },
    { value: "total", label: "Grand total" },
  ];
  for (let level = 1; level < levels - 1 && level <= MOST_HELD_LEVELS; level++) {
    options.push({ value: level, label: `${levelNames[level - 1] || `Level ${level}`} totals` });
  }
  const onChange = (chosen: Hold): void => attempt(ask("review.setHold", { hold: chosen }));
  return <Select inline label="Hold" value={hold} options={options} onChange={onChange} />;
}

export function QueueControls({ overview }: { overview: ReviewOverview }): JSX.Element {
  const { queue, statuses } = useChoices();
  const measures = MEASURES.filter(
    ({ index, old }) => (!index || overview.index) && (!old || overview.against !== "nothing"),
  );
  return (
    <div className="toolbar">
      <Select<Measure | undefined>
        inline
        label="Order"
        value={queue}
        options={[{ value: undefined, label: "Tree" }, ...measures]}
        onChange={(chosen) => chooseOrder({ queue: chosen })}
      />
      <Select
        inline
        label="Show"
        value={statuses}
        options={STATUS_FILTERS}
        onChange={(chosen) => useChoices.setState({ statuses: chosen })}
      />
      <Thresholds measures={measures} />
      <ColumnChooser />
      <span className="spacer" />
      <HoldSelect hold={overview.hold} />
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
    </div>
  );
}
