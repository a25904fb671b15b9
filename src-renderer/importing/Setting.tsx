import { type JSX, type ReactNode, useState } from "react";
import type { ImportSettings } from "../../src-main/contract/import-settings";
import { TextField } from "../ui/Field";
import { type Option, Select } from "../ui/Select";
import { type ShownFile, settingOf } from "./shown-file";
import { Guess } from "./Guess";

interface Props<Setting> {
  file: ShownFile;
  setting: Setting;
  label: string;
}

export function SettingFrame({
  file,
  setting,
  label,
  children,
}: Props<keyof ImportSettings> & { children: ReactNode }): JSX.Element {
  const { [setting]: own, ...others } = file.fixed;
  return (
    <Guess label={label} guessed={own === undefined} onRelease={() => file.setFixed(others)}>
      {children}
    </Guess>
  );
}

/** A detected value that is not among the options is added to them. */
export function ListedSetting<Setting extends keyof ImportSettings>({
  options,
  ...props
}: Props<Setting> & { options: readonly Option<ImportSettings[Setting]>[] }): JSX.Element {
  const { file, setting, label } = props;
  const value = settingOf(file, setting);
  const other = typeof value === "string" && !options.some((option) => option.value === value);
  return (
    <SettingFrame {...props}>
      <Select
        label={label}
        value={value}
        options={other ? [...options, { value, label: value }] : options}
        onChange={(chosen) => file.setFixed({ ...file.fixed, [setting]: chosen })}
      />
    </SettingFrame>
  );
}

interface TypedProps<Setting extends keyof ImportSettings> extends Props<Setting> {
  write: (value: ImportSettings[Setting]) => string;
  /** Undefined where the text does not fit, and `wanted` then says what would. */
  parse: (text: string) => ImportSettings[Setting] | undefined;
  wanted: string;
  placeholder?: string;
}

export function TypedField<Setting extends keyof ImportSettings>(props: TypedProps<Setting>): JSX.Element {
  const { file, setting, label, write, parse, wanted, placeholder } = props;
  const [typed, setTyped] = useState<string | null>(null);
  const error = typed !== null && parse(typed) === undefined ? wanted : undefined;
  return (
    <TextField
      {...{ label, placeholder, error }}
      ref={(input) => input?.setCustomValidity(error ?? "")}
      value={typed ?? write(settingOf(file, setting))}
      onBlur={() => error ?? setTyped(null)}
      onChange={(text) => {
        setTyped(text);
        if (parse(text) !== undefined) file.setFixed({ ...file.fixed, [setting]: parse(text) });
      }}
    />
  );
}

export function TypedSetting<Setting extends keyof ImportSettings>(props: TypedProps<Setting>): JSX.Element {
  return (
    <SettingFrame {...props}>
      <TypedField {...props} />
    </SettingFrame>
  );
}
