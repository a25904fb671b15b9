import { quoted } from "../../cells/text";
import { varietyOf } from "../profile";
import type { Proposer } from "../trial";

/** A list with a date for each row, such as when an item was first priced or when a bond matures. */
export const describingDates: Proposer = ({ layout, columns }) => {
  const [period] = columns("period");
  if (layout !== "long" || !period || period.hint === "period" || period.hint === "year") return [];
  if (varietyOf(period) < 2) return [];
  return [
    {
      label: "Read a row for each node",
      fix: { layout: "list", roles: [{ column: period.name, role: "attribute" }] },
      note: `The dates in ${quoted(period.name)} describe their rows, so they are not read as periods.`,
    },
  ];
};
