import type { NamedRole } from "../../../contract/import-settings";
import { quoted } from "../../cells/text";
import { subCodeColumns } from "../spare-columns";
import type { Proposal, Proposer } from "../trial";

/** A list whose codes come back for each of their parts, which have codes of their own in another column. */
export const subCodes: Proposer = (plan) =>
  subCodeColumns(plan).map(({ name }): Proposal => {
    const code = plan.columns("code")[0].name;
    const roles: NamedRole[] = [
      { column: name, role: "leaf" },
      { column: code, role: "code" },
    ];
    return {
      label: `Put ${quoted(name)} under ${quoted(code)}`,
      fix: { roles },
      note: `The codes in ${quoted(code)} repeat, so those in ${quoted(name)} are put under them.`,
    };
  });
