import { type JSX, useState } from "react";
import { editableNumber, parseTypedNumber } from "../../src-main/contract/number-format";
import { decimalMark, doubtOfMark } from "../shell/locale";
import { type FieldProps, TextField } from "./Field";

interface Props extends FieldProps {
  value: number;
  /** Called only with a number that fits. For any other text, the field says why and its form cannot be sent. */
  onChange: (value: number) => void;
  min?: number;
  max?: number;
  whole?: boolean;
  disabled?: boolean;
}

export function NumberField({
  value,
  onChange,
  min = -Infinity,
  max = Infinity,
  whole,
  error,
  ...field
}: Props): JSX.Element {
  const [typed, setTyped] = useState<string | null>(null);

  function faultIn(text: string): string | undefined {
    const number = parseTypedNumber(text, decimalMark) ?? NaN;
    if (Number.isNaN(number) || (whole && !Number.isInteger(number)))
      return whole ? "Type a whole number." : "Type a number.";
    const slip = doubtOfMark(text);
    if (slip) return slip;
    if (number < min) return `The least is ${editableNumber(min, decimalMark)}.`;
    return number > max ? `The most is ${editableNumber(max, decimalMark)}.` : undefined;
  }

  const fault = typed === null ? undefined : faultIn(typed);
  return (
    <TextField
      {...field}
      inputMode="decimal"
      ref={(input) => input?.setCustomValidity(fault ?? "")}
      value={typed ?? editableNumber(value, decimalMark)}
      error={fault ?? error}
      onBlur={() => fault ?? setTyped(null)}
      onChange={(text) => {
        setTyped(text);
        if (!faultIn(text)) onChange(parseTypedNumber(text, decimalMark)!);
      }}
    />
  );
}
