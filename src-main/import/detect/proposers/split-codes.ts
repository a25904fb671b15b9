import type { NamedRole } from "../../../contract/import-settings";
import { filledOf } from "../frame";
import { holdsMeasures, namesOf, varietyOf } from "../profile";
import { codeParts } from "../spare-columns";
import type { Proposer } from "../trial";

/** A code in parts, one to a column, as A | 11 | 01. Rows that share all the parts are told apart by a code of their own. */
export const splitCodes: Proposer = (plan) => {
  const parts = codeParts(plan);
  if (parts.length === 0) return [];
  const [label, ...others] = plan.frame.columns.slice(parts.length);
  const rows = label.cells.length;
  const leaf =
    varietyOf(...parts) < rows &&
    others.find((other) => filledOf(other).length < rows && varietyOf(...parts, other) === rows);
  const roles: NamedRole[] = [
    ...parts.map(({ name }): NamedRole => ({ column: name, role: "level" })),
    { column: label.name, role: "label" },
    ...(leaf ? [{ column: leaf.name, role: "leaf" as const }] : []),
  ];
  const isWeighted = others.some((other) => other.hint === "weight" || (other !== leaf && holdsMeasures(other)));
  return [
    {
      label: `Join ${namesOf(parts)} into codes`,
      fix: {
        holds: isWeighted ? ["classification", "weights"] : ["classification"],
        layout: "list",
        roles,
        qualify: true,
      },
      note: `The columns ${namesOf(parts, 8)} are read as the parts of a code, from the top down.`,
    },
  ];
};
