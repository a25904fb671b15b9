import type { NamedRole } from "../../../contract/import-settings";
import { namesOf } from "../profile";
import { pathColumns } from "../spare-columns";
import type { Proposer } from "../trial";

/** A serial number for each node, and then its path in columns that no name marks as levels. */
export const paths: Proposer = (plan) => {
  const levels = pathColumns(plan);
  if (levels.length === 0) return [];
  const roles = [...levels, ...plan.columns("code")].map((column): NamedRole => ({
    column: column.name,
    role: levels.includes(column) ? "level" : "code",
  }));
  return [
    {
      label: `Take the levels from ${namesOf(levels)}`,
      fix: { roles },
      note: `The columns ${namesOf(levels, 8)} are read as levels, from the top down.`,
    },
  ];
};
