import { quoted } from "../../cells/text";
import { holdsPeriods, varietyOf } from "../profile";
import type { Proposer } from "../trial";

/** One series, whose periods are spelled out again in a column that would pass for codes. */
export const periodNames: Proposer = ({ layout, columns }) => {
  const [code] = columns("code");
  if (layout !== "long" || !code || varietyOf(code) < 2 || !holdsPeriods(code)) return [];
  if (varietyOf(code) !== varietyOf(...columns("year"), ...columns("period"))) return [];
  return [
    {
      label: `Leave ${quoted(code.name)} out`,
      fix: { roles: [{ column: code.name, role: "ignore" }] },
      note: `The column ${quoted(code.name)} only names the periods again, so it is left out.`,
    },
  ];
};
