import { isYear } from "../../cells/period-spelling";
import { runOnAsMonths } from "../profile";
import type { Proposer } from "../trial";

/** A row for each year and columns headed 1 to 12, which may be its months or twelve divisions. */
export const numberedMonths: Proposer = ({ layout, columns }) => {
  const [year] = columns("period");
  if (layout !== "turned" || !runOnAsMonths(columns("value")) || !year?.cells.every(isYear)) return [];
  return [
    {
      label: "Read the columns as months",
      fix: { layout: "wide", roles: [{ column: year.name, role: "year" }] },
      note: "The columns 1 to 12 are read as months.",
      instead: { label: "Read each column as a series", fix: { layout: "turned" } },
    },
  ];
};
