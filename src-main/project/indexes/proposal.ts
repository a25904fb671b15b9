import { listed } from "../../contract/listed";
import type { Problem } from "../../contract/problem";
import type { Tree } from "../tree";

/** Its first offer, if it has any, is the rule that is proposed. */
export interface RuleProposal extends Problem {
  /** What is noted when it is declined: one key, or one for each node, so that a new node raises it again. */
  keys: string[];
  /** The source whose kind the offer changes. */
  source?: number;
  /** The sets whose weights the offer changes. */
  weightSets?: number[];
}

/** One proposal that names the nodes about which it has not been declined, or none. */
export function proposalAbout(
  tree: Tree,
  kind: string,
  findings: readonly { at: number; detail: string }[],
  declined: ReadonlySet<string>,
  { message, offers }: Problem,
): RuleProposal[] {
  const keyOf = ({ at, detail }: (typeof findings)[number]): string => `${kind} ${tree.ids[at]} ${detail}`;
  const open = findings.filter((finding) => !declined.has(keyOf(finding)));
  if (open.length === 0) return [];
  const named = open.map(({ at, detail }) => `${tree.codes[at]} ${detail}`.trim());
  return [{ keys: open.map(keyOf), node: tree.ids[open[0].at], message: `${message}: ${listed(named)}.`, offers }];
}
