import type { JSX } from "react";
import type { ReviewOverview } from "../../src-main/contract/review-answers";
import {
  ALL_COLUMNS,
  type Hold,
  REVIEW_COLUMNS,
  type ReviewColumn,
  type Status,
} from "../../src-main/contract/review-terms";
import { ask, attempt } from "../shell/ask";
import { useSummary } from "../shell/state";
import { Button } from "../ui/Button";
import { Checkbox } from "../ui/Field";
import { NumberField } from "../ui/NumberField";
import { type Option, Select } from "../ui/Select";
import { measuresOf } from "./measures";
import { PopoverButton } from "./PopoverButton";
import { choose, useChoices, useLayout, useReviewView } from "./state";

const MOST_HELD_LEVELS = 6;

export const TO_REVIEW: Status[] = ["unreviewed", "lapsed"];

const STATUS_FILTERS: Option<Status[] | undefined>[] = [
  { value: undefined, label: "All" },
  { value: TO_REVIEW, label: "To review" },
  { value: ["flagged"], label: "Flagged" },
  { value: ["lapsed"], label: "Lapsed" },
  { value: ["approved"], label: "Approved" },
];

const BASES = [
  { value: "unscaled", label: "As they stand" },
  { value: "scaled", label: "At this total" },
  { value: "updated", label: "Price-updated" },
] as const;

const UNITS = [
  { value: "points", label: "Index points" },
  { value: "rate", label: "Points of the annual rate" },
] as const;

function HoldSelect({ hold }: { hold: Hold }): JSX.Element {
  const { levels, levelNames } = useSummary("levels", "levelNames");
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

function Thresholds({ overview }: { overview: ReviewOverview }): JSX.Element {
  const { thresholds = {} } = useReviewView();
  return (
    <div className="thresholds" role="group" aria-label="Thresholds">
      <p className="tone-muted">Show only the leaves that reach all of these, up or down.</p>
      {measuresOf(overview).map(({ value, label, unit }) => (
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
      <Button onClick={() => useChoices.setState({ thresholds: {} })}>Clear the thresholds</Button>
    </div>
  );
}

function Columns(): JSX.Element {
  const { columns = [] } = useReviewView();
  const toggle = (key: ReviewColumn, shown: boolean): void =>
    void useLayout.setState({ columns: shown ? [...columns, key] : columns.filter((other) => other !== key) });
  return (
    <div className="column-choices" role="group" aria-label="Columns">
      {ALL_COLUMNS.map((key) => (
        <Checkbox
          key={key}
          label={REVIEW_COLUMNS[key]}
          checked={key === "weight" || columns.includes(key)}
          disabled={key === "weight"}
          onChange={(shown) => toggle(key, shown)}
        />
      ))}
      <Button onClick={() => useLayout.setState({ columns: null })}>The usual columns</Button>
    </div>
  );
}

/** Thresholds are saved once they have been typed, so that they make one undo step. */
function saveThresholds(open: boolean): void {
  const { thresholds } = useChoices.getState();
  if (!open && thresholds) attempt(choose({ thresholds }));
}

/** The options that few reviews need. Any that is not at its default is named beside the button, as a reminder. */
export function ReviewOptions({ overview }: { overview: ReviewOverview }): JSX.Element {
  const { statuses, basis = "unscaled", unit = "points", thresholds = {} } = useReviewView();
  const compares = overview.against !== "nothing";
  const unusual = [
    statuses && `only ${STATUS_FILTERS.find(({ value }) => value === statuses)?.label.toLowerCase()}`,
    measuresOf(overview).some(({ value }) => thresholds[value]) && "thresholds hide some rows",
    compares &&
      basis !== "unscaled" &&
      `old weights ${BASES.find(({ value }) => value === basis)!.label.toLowerCase()}`,
    overview.hold !== "nothing" && "edits hold a total",
  ].filter(Boolean);
  return (
    <>
      <PopoverButton label="Options" active={unusual.length > 0} onOpenChange={saveThresholds}>
        <div className="review-options">
          <div className="stack">
            <Select
              inline
              label="Show"
              value={statuses}
              options={STATUS_FILTERS}
              onChange={(chosen) => useChoices.setState({ statuses: chosen })}
            />
            {compares && (
              <Select
                inline
                label="Old weights"
                value={basis}
                options={BASES.slice(0, overview.index ? 3 : 2)}
                onChange={(chosen) => attempt(choose({ basis: chosen }))}
              />
            )}
            {compares && overview.index?.rate && (
              <Select
                inline
                label="Effects in"
                value={unit}
                options={UNITS}
                onChange={(chosen) => attempt(choose({ unit: chosen }))}
              />
            )}
            <HoldSelect hold={overview.hold} />
            <Thresholds overview={overview} />
          </div>
          <Columns />
        </div>
      </PopoverButton>
      <span className="tone-muted review-unusual">
        {unusual.join("; ").replace(/^./, (first) => first.toUpperCase())}
      </span>
    </>
  );
}
