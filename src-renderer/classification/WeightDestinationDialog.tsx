import { type JSX, useState } from "react";
import type { WeightFate } from "../../src-main/contract/classification";
import type { StructureOutcome, WeightQuestion } from "../../src-main/contract/classification-answers";
import type { NodeTitle } from "../../src-main/contract/project";
import { counted, shownNumber } from "../shell/locale";
import { nameOfNode } from "../shell/name-of-node";
import { NodePicker } from "../shell/NodePicker";
import { useChosenSet, useSummary } from "../shell/state";
import { Dialog } from "../ui/Dialog";
import { Choice, type Option } from "../ui/Select";

interface Props {
  /** The rows are being deleted, or are leaves that are about to take in children. */
  purpose: "delete" | "becomeGroup";
  question: WeightQuestion;
  send: (fate: WeightFate | "keep") => Promise<StructureOutcome>;
  close: (outcome?: StructureOutcome) => void;
}

type Answer = "keep" | "siblings" | "node" | "nowhere";

const MOST_SETS_LISTED = 3;

const KEEP: Option<Answer> = {
  value: "keep",
  label: "Keep it in a child of its own",
  hint: "A new leaf with the same name takes the weight and the data. No total changes.",
};

export function WeightDestinationDialog({ purpose, question, send, close }: Props): JSX.Element {
  const { weightSets } = useSummary("weightSets");
  const inView = useChosenSet("id").id;
  // The set in view comes first, and then the latest.
  const affected = question.weights.toReversed().sort((a, b) => Number(b.set === inView) - Number(a.set === inView));
  const listed = affected.slice(0, MOST_SETS_LISTED).map(({ set, weight }) => ({
    set: weightSets.find(({ id }) => id === set),
    weight,
  }));
  const decimals = Math.max(...listed.map(({ set }) => set?.decimals ?? 2));
  const deleting = purpose === "delete";
  const [answer, setAnswer] = useState<Answer>(deleting ? "siblings" : "keep");
  const [recipient, setRecipient] = useState<NodeTitle>();
  const options: Option<Answer>[] = [
    {
      value: "siblings",
      label: "Spread it over the siblings",
      hint: `In proportion, so the parent's total holds.${deleting ? " If no sibling is left, the parent keeps it." : ""}`,
    },
    {
      value: "node",
      label: recipient ? `Give it to ${nameOfNode(recipient)}` : "Give it to another row",
      hint: "The grand total holds.",
    },
    { value: "nowhere", label: "Remove it", hint: "Every total above it falls." },
  ];
  return (
    <Dialog
      title={deleting ? `Delete ${question.rows}` : `${question.rows} will become a group`}
      description={`${deleting ? "" : "Only leaves hold weight. "}What should happen to this weight?`}
      onClose={close}
      action={{
        label: deleting ? "Delete" : "Move",
        disabled: answer === "node" && !recipient,
        run: async () => close(await send(answer === "node" ? { node: recipient!.id } : answer)),
      }}
    >
      <dl className="facts affected-weights">
        {listed.map(({ set, weight }, i) => (
          <div key={i}>
            <dt>{set?.name}</dt>
            <dd>{shownNumber(weight, { decimals })}</dd>
          </div>
        ))}
      </dl>
      {affected.length > 1 && (
        <p className="tone-muted">
          This applies to the {counted(affected.length, "weight set")} that the change reaches and that give it weight.
          {deleting && " To take it out of one set and leave the others as they were, use “Drop from this weight set”."}
        </p>
      )}
      <Choice
        label="The weight"
        value={answer}
        options={deleting ? options : [KEEP, ...options]}
        onChange={setAnswer}
      />
      {answer === "node" && (
        <NodePicker inViewOnly label="Give it to" chosen={recipient ? [recipient.id] : []} onPick={setRecipient} />
      )}
    </Dialog>
  );
}
