import type { NamedRole } from "../../../contract/import-settings";
import { namesOf } from "../profile";
import { nestedPairs } from "../spare-columns";
import type { Proposal, Proposer } from "../trial";

/** A code and a name for each level, in any order. Where levels share codes, each code takes its path. */
export const codeNamePairs: Proposer = (plan) => {
  const pairs = nestedPairs(plan);
  if (pairs.length === 0) return [];
  const levels = pairs.map(({ code }) => code);
  const roles = [
    ...levels.map(({ name }): NamedRole => ({ column: name, role: "level" })),
    ...pairs.map(({ label }): NamedRole => ({ column: label.name, role: "label" })),
  ];
  const plain: Proposal = {
    label: `Take the levels from ${namesOf(levels)}`,
    fix: { holds: ["classification"], roles },
    note: `The columns ${namesOf(levels, 8)} are read as levels, from the top down.`,
  };
  const note = `${plain.note} Some codes stand at two levels, so each is given its whole path.`;
  return [plain, { ...plain, fix: { ...plain.fix, qualify: true }, note }];
};
