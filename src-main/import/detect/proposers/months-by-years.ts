import { isYear } from "../../cells/period-spelling";
import { quoted } from "../../cells/text";
import { areFiscalYears, holdsPartsOfYear } from "../profile";
import type { Proposer } from "../trial";

/** A row for each month or quarter, and a column for each year. */
export const monthsByYears: Proposer = ({ layout, frame, roles, columns }) => {
  const dated = frame.columns.filter(({ period }) => period !== null);
  const hasYears = layout === "wide" && dated.length > 0 && dated.every(({ period }) => isYear(period!));
  if (!hasYears && !areFiscalYears(columns("value"))) return [];
  return frame.columns
    .filter((column) => (!hasYears || roles[column.at] !== "period") && column.texts > 0 && holdsPartsOfYear(column))
    .map(({ name }) => ({
      label: `Take the months or quarters from ${quoted(name)}`,
      fix: { ...(!hasYears && { layout: "wide" as const }), roles: [{ column: name, role: "period" }] },
      note: `The column ${quoted(name)} divides the years that head the others, so together they are the periods.`,
    }));
};
