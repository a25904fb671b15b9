import { quoted } from "../../cells/text";
import { risesByRow } from "../profile";
import type { Proposer } from "../trial";

/** A classification with no weights, whose only numbers put its rows in order. */
export const sortKey: Proposer = ({ columns }) => {
  const [column, other] = columns("weight");
  if (!column || other || column.hint === "weight" || !risesByRow(column)) return [];
  return [
    {
      label: `Keep ${quoted(column.name)} as another column`,
      fix: { roles: [{ column: column.name, role: "attribute" }] },
      note: `The column ${quoted(column.name)} only puts the rows in order, so it is not read as weights.`,
    },
  ];
};
