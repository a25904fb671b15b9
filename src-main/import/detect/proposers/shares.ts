import { quoted } from "../../cells/text";
import { unusedShares } from "../spare-columns";
import type { Proposer } from "../trial";

/** Weights under a name that does not say so, which show themselves by adding up to 100. */
export const shares: Proposer = (plan) =>
  unusedShares(plan).map(({ name }) => ({
    label: `Take the weights from ${quoted(name)}`,
    fix: { roles: [{ column: name, role: "weight" }] },
    note: `The figures in ${quoted(name)} add up to a whole, so they are read as the weights.`,
  }));
