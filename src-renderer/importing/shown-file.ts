import type { FixedSettings, ImportSettings } from "../../src-main/contract/import-settings";
import type { FileReading } from "../../src-main/contract/importing-plan";

/** The file that the dialog shows, and the way to change how it is read. */
export interface ShownFile {
  reading: FileReading;
  /** Ahead of `reading` while a change is on its way. */
  fixed: FixedSettings;
  setFixed: (fixed: FixedSettings) => void;
}

export function settingOf<Setting extends keyof ImportSettings>(
  { reading, fixed }: ShownFile,
  setting: Setting,
): ImportSettings[Setting] {
  return (fixed[setting] as ImportSettings[Setting] | undefined) ?? reading.settings[setting];
}
