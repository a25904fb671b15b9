import type { NamedRole } from "../../../contract/import-settings";
import { quoted } from "../../cells/text";
import { filledOf } from "../frame";
import { varietyOf } from "../profile";
import type { Proposal, Proposer } from "../trial";

/** A list whose supposed codes repeat, because they are groups, and whose rows are named in another column. */
export const rowNames: Proposer = ({ layout, columns }) => {
  const [group] = columns("code");
  if (layout !== "list" || !group || group.hint === "code") return [];
  const rows = group.cells.length;
  if (varietyOf(group) === rows) return [];
  return columns("attribute")
    .filter((column) => column.texts > 0 && new Set(filledOf(column)).size === rows)
    .slice(0, 2)
    .map((column): Proposal => ({
      label: `Put ${quoted(column.name)} under ${quoted(group.name)}`,
      fix: { roles: [group, column].map(({ name }): NamedRole => ({ column: name, role: "level" })) },
      note: `The columns ${quoted(group.name)}, ${quoted(column.name)} are read as levels, from the top down.`,
    }));
};
