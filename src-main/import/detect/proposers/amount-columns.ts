import { amountsAmong, namesOf } from "../profile";
import type { Proposal, Proposer } from "../trial";

/** Counts or sums of money beside the indexes of a transposed table. A share index is as large, so a file that is given as indexes keeps them. */
export const amountColumns: Proposer = ({ layout, columns, fixed }) => {
  const amounts = layout === "turned" && !fixed.holds ? amountsAmong(columns("value")) : [];
  if (amounts.length === 0) return [];
  const taking = (role: "ignore" | "value"): Proposal["fix"] => ({
    roles: amounts.map(({ name }) => ({ column: name, role })),
  });
  return [
    {
      label: `Leave ${namesOf(amounts)} out`,
      fix: taking("ignore"),
      note: `Columns whose figures look like amounts and not indexes are left out: ${namesOf(amounts)}.`,
      isDoubtful: true,
      instead: { label: "Read them as indexes too", fix: taking("value") },
    },
  ];
};
