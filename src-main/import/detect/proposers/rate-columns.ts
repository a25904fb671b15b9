import { namesOf, ratesAmong } from "../profile";
import type { Proposer } from "../trial";

/** Rates of change beside the series of a transposed table, under names that do not say so. */
export const rateColumns: Proposer = ({ layout, columns }) => {
  const rates = layout === "turned" ? ratesAmong(columns("value")) : [];
  if (rates.length === 0) return [];
  return [
    {
      label: `Leave ${namesOf(rates)} out`,
      fix: { roles: rates.map(({ name }) => ({ column: name, role: "ignore" })) },
      note: `Columns whose figures look like rates of change and not indexes are left out: ${namesOf(rates)}.`,
    },
  ];
};
