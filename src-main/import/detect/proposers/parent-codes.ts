import { quoted } from "../../cells/text";
import { linkedColumns } from "../spare-columns";
import type { Proposer } from "../trial";

/** A column of parents under a name that does not say so. */
export const parentCodes: Proposer = (plan) => {
  const linked = linkedColumns(plan);
  if (!linked) return [];
  const { code, parent } = linked;
  return [
    {
      label: `Take the parents from ${quoted(parent.name)}`,
      fix: {
        roles: [
          { column: code.name, role: "code" },
          { column: parent.name, role: "parent" },
        ],
      },
      note: `${quoted(parent.name)} holds codes from ${quoted(code.name)}, so it is read as the parents.`,
    },
  ];
};
