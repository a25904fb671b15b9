import type { JSX } from "react";
import type { IndexesOverview } from "../../src-main/contract/indexes-answers";
import {
  ABSENCES,
  COMPARISONS,
  ELEMENTARY_FORMULAS,
  isGeks,
  type MethodSettings,
  PRICE_FILLS,
  SPLICES,
  WINDOW_LENGTHS,
} from "../../src-main/contract/indexes-methods";
import { attempt } from "../shell/ask";
import { Checkbox } from "../ui/Field";
import { Select } from "../ui/Select";
import { optionsOf } from "./options";
import { SettingField } from "./SettingField";

interface Props {
  overview: IndexesOverview;
  send: (settings: Partial<MethodSettings>) => Promise<void>;
}

/** Each setting shows only where it has a bearing. */
export function PriceSettings({ overview: { settings, hasBasePrices, hasEmptyPeriods }, send }: Props): JSX.Element {
  const { elementary, priceFill, compare, absent, window, splice, bridge } = settings;
  const set = (chosen: Partial<MethodSettings>): void => attempt(send(chosen));
  return (
    <>
      <Select
        label="Elementary formula"
        value={elementary}
        options={optionsOf(ELEMENTARY_FORMULAS)}
        onChange={(chosen) => set({ elementary: chosen })}
      />
      {isGeks(elementary) && (
        <>
          <SettingField
            label="Window"
            hint="How many periods are compared with each other."
            value={window}
            min={WINDOW_LENGTHS.least}
            max={WINDOW_LENGTHS.most}
            whole
            onCommit={(chosen) => send({ window: chosen })}
          />
          <Select
            label="Splice"
            value={splice}
            options={optionsOf(SPLICES)}
            onChange={(chosen) => set({ splice: chosen })}
          />
        </>
      )}
      {!isGeks(elementary) && !hasBasePrices && (
        <Select
          label="Compare prices with"
          value={compare}
          options={optionsOf(COMPARISONS)}
          onChange={(chosen) => set({ compare: chosen })}
        />
      )}
      <Select
        label="Missing prices"
        value={priceFill}
        options={optionsOf(PRICE_FILLS)}
        onChange={(chosen) => set({ priceFill: chosen })}
      />
      {priceFill !== "none" && (
        <Select
          label="A product with no row is"
          value={absent}
          options={optionsOf(ABSENCES)}
          onChange={(chosen) => set({ absent: chosen })}
        />
      )}
      {(bridge || hasEmptyPeriods) && (
        <Checkbox
          label="Bridge periods with no prices"
          checked={bridge}
          onChange={(chosen) => set({ bridge: chosen })}
        />
      )}
    </>
  );
}
