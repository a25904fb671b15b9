import { Plus, X } from "lucide-react";
import type { JSX } from "react";
import type { Tone } from "../../src-main/contract/cells";
import { type Colouring, MOST_THRESHOLDS, type Threshold } from "../../src-main/contract/table-layout";
import { Button, IconButton } from "../ui/Button";
import { Checkbox } from "../ui/Field";
import { NumberField } from "../ui/NumberField";
import { type Option, Select } from "../ui/Select";

const WAYS: Option<Colouring["by"]>[] = [
  { value: "none", label: "None" },
  { value: "sign", label: "By sign" },
  { value: "thresholds", label: "By thresholds" },
];

const FIRST: { [By in Colouring["by"]]: Colouring & { by: By } } = {
  none: { by: "none" },
  sign: { by: "sign", reversed: false },
  thresholds: { by: "thresholds", below: "bad", thresholds: [{ from: 0, tone: "good" }] },
};

const TONES: Option<Tone | null>[] = [
  { value: null, label: "No colour" },
  { value: "good", label: "Green" },
  { value: "warning", label: "Amber" },
  { value: "bad", label: "Red" },
  { value: "accent", label: "Blue" },
  { value: "muted", label: "Grey" },
];

interface Props<Value> {
  colouring: Value;
  onChange: (colouring: Colouring) => void;
}

function Thresholds({ colouring, onChange }: Props<Colouring & { by: "thresholds" }>): JSX.Element {
  const { thresholds, below } = colouring;
  const change = (changed: Threshold[]): void => onChange({ ...colouring, thresholds: changed });
  const next = { from: Math.max(-1, ...thresholds.map(({ from }) => from)) + 1, tone: null };
  return (
    <>
      <Select
        inline
        label="Below every threshold"
        value={below}
        options={TONES}
        onChange={(tone) => onChange({ ...colouring, below: tone })}
      />
      {thresholds.map((threshold, i) => (
        <div key={`${i} of ${thresholds.length}`} className="inline" role="group" aria-label={`Threshold ${i + 1}`}>
          <NumberField
            inline
            label="From"
            value={threshold.from}
            onChange={(from) => change(thresholds.with(i, { ...threshold, from }))}
          />
          <Select
            inline
            label="upwards"
            value={threshold.tone}
            options={TONES}
            onChange={(tone) => change(thresholds.with(i, { ...threshold, tone }))}
          />
          <IconButton icon={X} label={`Remove threshold ${i + 1}`} onClick={() => change(thresholds.toSpliced(i, 1))} />
        </div>
      ))}
      <div>
        <Button
          icon={Plus}
          disabled={thresholds.length >= MOST_THRESHOLDS}
          onClick={() => change([...thresholds, next])}
        >
          Add a threshold
        </Button>
      </div>
    </>
  );
}

export function ColourFields({ colouring, onChange }: Props<Colouring>): JSX.Element {
  return (
    <>
      <Select label="Colour" value={colouring.by} options={WAYS} onChange={(by) => onChange(FIRST[by])} />
      {colouring.by === "sign" && (
        <Checkbox
          label="Positive is red, as for costs"
          checked={colouring.reversed}
          onChange={(reversed) => onChange({ by: "sign", reversed })}
        />
      )}
      {colouring.by === "thresholds" && <Thresholds colouring={colouring} onChange={onChange} />}
    </>
  );
}
