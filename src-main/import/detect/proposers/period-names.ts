import type { NamedRole } from "../../../contract/import-settings";
import { holdsPeriods, namesOf, varietyOf } from "../profile";
import type { Proposer } from "../trial";

/** One series, whose periods are given twice: one of the columns would pass for codes. The finer one is kept. */
export const periodNames: Proposer = ({ layout, columns }) => {
  const [code] = columns("code");
  const time = [...columns("year"), ...columns("period")];
  if (layout !== "long" || !code || varietyOf(code) < 2 || !holdsPeriods(code)) return [];
  if (varietyOf(code, ...time) !== varietyOf(code) || varietyOf(code) < varietyOf(...time)) return [];
  const isFiner = varietyOf(code) > varietyOf(...time);
  // Codes such as 2011 read as years, and years are never the finer.
  if (isFiner && code.texts === 0) return [];
  const spare = isFiner ? time : [code];
  const roles = spare.map(({ name }): NamedRole => ({ column: name, role: "ignore" }));
  return [
    {
      label: `Leave ${namesOf(spare)} out`,
      fix: { roles: isFiner ? [...roles, { column: code.name, role: "period" }] : roles },
      note: `The periods are given twice, so ${namesOf(spare)} is left out.`,
    },
  ];
};
