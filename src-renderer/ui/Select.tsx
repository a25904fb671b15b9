import { type JSX, useId } from "react";
import { Field, type FieldProps } from "./Field";

export interface Option<Value> {
  value: Value;
  label: string;
  /** What it means, in a line. */
  hint?: string;
  disabled?: boolean;
}

export const asOptions = (labels: readonly string[]): Option<string>[] =>
  labels.map((value) => ({ value, label: value }));

interface Props<Value> extends FieldProps {
  value: Value;
  options: readonly Option<Value>[];
  onChange: (value: Value) => void;
  disabled?: boolean;
}

/** Values are compared with `===`. The chosen option's hint stands under the list. */
export function Select<Value>({ value, options, onChange, disabled, ...field }: Props<Value>): JSX.Element {
  const chosen = options.findIndex((option) => option.value === value);
  return (
    <Field
      hint={field.inline ? undefined : options[chosen]?.hint}
      {...field}
      control={(props) => (
        <select
          className="input"
          {...props}
          disabled={disabled}
          value={chosen}
          onChange={(event) => onChange(options[Number(event.target.value)].value)}
        >
          {chosen < 0 && (
            <option value={-1} disabled>
              Choose…
            </option>
          )}
          {options.map((option, i) => (
            <option key={i} value={i} disabled={option.disabled}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    />
  );
}

/** A few options, all in view: as a list with their hints, or inline as one segmented control. */
export function Choice<Value>({ label, inline, value, options, onChange, disabled }: Props<Value>): JSX.Element {
  const name = useId();
  return (
    <div role="radiogroup" aria-label={label} className={inline ? "segmented" : "radio-list"}>
      {options.map((option, i) => (
        <label key={i} title={inline ? option.hint : undefined}>
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            disabled={disabled || option.disabled}
            onChange={() => onChange(option.value)}
          />
          <span>
            {option.label}
            {!inline && option.hint && <small className="tone-muted">{option.hint}</small>}
          </span>
        </label>
      ))}
    </div>
  );
}
