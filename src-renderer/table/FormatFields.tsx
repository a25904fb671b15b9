import type { JSX } from "react";
import { MOST_DECIMALS } from "../../src-main/contract/number-format";
import { type ColumnFormat, numberFormatOf } from "../../src-main/contract/table-layout";
import { shownNumber } from "../shell/locale";
import { Checkbox, TextField } from "../ui/Field";
import { NumberField } from "../ui/NumberField";
import { type Option, Select } from "../ui/Select";

const STYLES: Option<ColumnFormat["style"]>[] = [
  { value: "number", label: "Number" },
  { value: "currency", label: "Currency" },
  { value: "percent", label: "Percent" },
];

const THOUSANDS: Option<ColumnFormat["thousands"]>[] = [
  { value: null, label: "Automatic" },
  { value: ",", label: "Comma" },
  { value: ".", label: "Point" },
  { value: " ", label: "Space" },
  { value: "'", label: "Apostrophe" },
  { value: "", label: "None" },
];

export function FormatFields({
  format,
  onChange,
}: {
  format: ColumnFormat;
  onChange: (format: ColumnFormat) => void;
}): JSX.Element {
  const change = (changes: Partial<ColumnFormat>): void => onChange({ ...format, ...changes });
  const example = format.style !== "percent" ? 12345.678 : format.fraction ? 0.125 : 12.5;
  return (
    <>
      <div className="columns">
        <Select
          label="Format"
          value={format.style}
          options={STYLES}
          hint={`Shows as ${shownNumber(example, numberFormatOf(format))}`}
          onChange={(style) => change({ style })}
        />
        <NumberField
          label="Decimals"
          whole
          min={0}
          max={MOST_DECIMALS}
          value={format.decimals}
          onChange={(decimals) => change({ decimals })}
        />
        <Select
          label="Thousands mark"
          value={format.thousands}
          options={THOUSANDS}
          onChange={(thousands) => change({ thousands })}
        />
      </div>
      {format.style === "currency" && (
        <div className="columns">
          <TextField label="Prefix" maxLength={20} value={format.prefix} onChange={(prefix) => change({ prefix })} />
          <TextField label="Suffix" maxLength={20} value={format.suffix} onChange={(suffix) => change({ suffix })} />
          <span />
        </div>
      )}
      <div className="inline format-switches">
        <Checkbox label="Plus sign on positive values" checked={format.plus} onChange={(plus) => change({ plus })} />
        {format.style === "percent" && (
          <Checkbox
            label="Values are fractions of 1"
            checked={format.fraction}
            onChange={(fraction) => change({ fraction })}
          />
        )}
      </div>
    </>
  );
}
