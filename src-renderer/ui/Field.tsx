import { type ComponentProps, type JSX, type ReactNode, useId } from "react";

export interface FieldProps {
  label: string;
  /** A line under the control that says what it means. */
  hint?: ReactNode;
  /** Why the value is refused. It takes the hint's place. */
  error?: string;
  /** Puts the label beside the control, as in a toolbar. */
  inline?: boolean;
}

interface ControlProps {
  id: string;
  "aria-describedby"?: string;
  "aria-invalid"?: boolean;
}

export function Field({
  label,
  hint,
  error,
  inline,
  control,
}: FieldProps & { control: (props: ControlProps) => ReactNode }): JSX.Element {
  const id = useId();
  const note = error ?? hint;
  return (
    <div className={inline ? "field field-inline" : "field"}>
      <label htmlFor={id}>{label}</label>
      {control({ id, "aria-describedby": note ? `${id}-note` : undefined, "aria-invalid": error ? true : undefined })}
      {note && (
        <small id={`${id}-note`} className={error ? "tone-bad" : "tone-muted"}>
          {note}
        </small>
      )}
    </div>
  );
}

interface TextFieldProps extends FieldProps, Omit<ComponentProps<"input">, "value" | "onChange"> {
  value: string;
  onChange: (value: string) => void;
}

export function TextField({ label, hint, error, inline, onChange, ...rest }: TextFieldProps): JSX.Element {
  return (
    <Field
      {...{ label, hint, error, inline }}
      control={(props) => (
        <input
          className="input"
          autoComplete="off"
          spellCheck={false}
          {...props}
          {...rest}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    />
  );
}

export function Checkbox({
  label,
  checked,
  disabled,
  onChange,
}: {
  label: ReactNode;
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}): JSX.Element {
  return (
    <label className="checkbox">
      <input
        type="checkbox"
        checked={checked}
        disabled={disabled}
        onChange={(event) => onChange(event.target.checked)}
      />
      {label}
    </label>
  );
}
