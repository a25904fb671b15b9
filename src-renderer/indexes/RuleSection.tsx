import type { JSX } from "react";
import type { NodeRule } from "../../src-main/contract/indexes-methods";
import { ask, attempt } from "../shell/ask";
import { nameOfNode } from "../shell/name-of-node";
import { useApp } from "../shell/state";
import { useAnswer } from "../shell/use-answer";
import { Checkbox } from "../ui/Field";
import { type Option, Select } from "../ui/Select";
import { chooseNode } from "./choose-node";

export type RuleName = NodeRule["rule"] | null;

const LEAF_RULES: Option<RuleName>[] = [
  { value: null, label: "As the method says" },
  { value: "no-change", label: "No change" },
  { value: "donor", label: "Follow a donor…" },
];

export async function giveRule(nodes: number[], rule: RuleName): Promise<void> {
  if (rule !== "donor") return ask("indexes.setRule", { nodes, rule: rule && { rule } });
  const donor = await chooseNode("Choose a donor", "Where a value is missing, the leaf moves as this node does.");
  if (donor) await ask("indexes.setRule", { nodes, rule: { rule, donor: donor.id } });
}

export function RuleSection({ node }: { node: number }): JSX.Element | null {
  const hasSeries = useApp((state) => state.summary?.hasSeries);
  const { answer } = useAnswer("indexes.nodeMethod", hasSeries ? { node } : null);
  if (!answer) return null;
  const { leaf, rule, donor, given } = answer;
  const give = (chosen: RuleName): void => attempt(giveRule([node], chosen));
  if (leaf) {
    const hint = donor && (
      <>
        Its donor is {nameOfNode(donor)}.{" "}
        <button type="button" className="link" onClick={() => give("donor")}>
          Change the donor…
        </button>
      </>
    );
    return (
      <Select
        label="Where it has no value"
        hint={hint}
        value={rule === "supplied" ? null : rule}
        options={LEAF_RULES}
        onChange={give}
      />
    );
  }
  if (!given && rule !== "supplied") return null;
  return (
    <Checkbox
      label="Use its supplied index, in place of the mean of its children"
      checked={rule === "supplied"}
      onChange={(checked) => give(checked ? "supplied" : null)}
    />
  );
}
