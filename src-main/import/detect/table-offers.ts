import type { FixedSettings } from "../../contract/import-settings";
import type { Plan } from "./plan";
import { holdsMeasures } from "./profile";

export const AS_TABLE: { label: string; fix: FixedSettings } = {
  label: "Read it as a table to roll up",
  fix: { holds: ["table"] },
};

/** Where neither the user nor a name says what a file's figures are, a reading that fails may give way to a plain table. */
export function tableOffers({ fixed, holds, frame: { columns } }: Plan): (typeof AS_TABLE)[] {
  const isNamed = columns.some(({ hint }) => /^(?:weight|value|price|parent|depth)$/.test(hint ?? ""));
  return fixed.holds || holds.includes("table") || isNamed || !columns.some(holdsMeasures) ? [] : [AS_TABLE];
}
