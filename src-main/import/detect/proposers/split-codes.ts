import type { NamedRole } from "../../../contract/import-settings";
import { filledOf } from "../frame";
import { holdsMeasures, namesOf, varietyOf } from "../profile";
import { codeParts, nameAfter } from "../spare-columns";
import type { Proposer } from "../trial";

const LONGEST_PART = 4;

/** A code in parts, one to a column, as A | 11 | 01. Rows that share all the parts are told apart by a code of their own. */
export const splitCodes: Proposer = (plan) => {
  const parts = codeParts(plan);
  if (parts.length === 0) return [];
  const label = nameAfter(plan.frame.columns.slice(parts.length))!;
  const others = plan.frame.columns.slice(label.at + 1);
  const rows = label.cells.length;
  const leaf =
    varietyOf(...parts) < rows &&
    others.find((other) => filledOf(other).length < rows && varietyOf(...parts, other) === rows);
  const roles: NamedRole[] = [
    ...parts.map(({ name }): NamedRole => ({ column: name, role: "level" })),
    { column: label.name, role: "label" },
    ...(leaf ? [{ column: leaf.name, role: "leaf" as const }] : []),
  ];
  // A whole code begins with that of its group, or is long.
  const [top, second] = parts;
  const areParts = second.cells.some(
    (cell, row) =>
      cell !== "" && cell.length <= LONGEST_PART && (cell === top.cells[row] || !cell.startsWith(top.cells[row])),
  );
  const isWeighted = others.some((other) => other.hint === "weight" || (other !== leaf && holdsMeasures(other)));
  return [
    {
      label: `Take the levels from ${namesOf(parts)}`,
      fix: {
        holds: isWeighted ? ["classification", "weights"] : ["classification"],
        layout: "list",
        roles,
        qualify: areParts,
      },
      note: `The columns ${namesOf(parts, 8)} are read as levels, from the top down.`,
    },
  ];
};
