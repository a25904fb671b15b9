import { type JSX, useState } from "react";
import type { WeightFate } from "../../src-main/contract/classification";
import type { Outcome, WeightQuestion } from "../../src-main/contract/classification-answers";
import type { NodeTitle } from "../../src-main/contract/project";
import { shownNumber } from "../shell/locale";
import { NodePicker } from "../shell/NodePicker";
import { useSummary } from "../shell/state";
import { Dialog } from "../ui/Dialog";
import { Choice, type Option } from "../ui/Select";

interface Props {
  /** The rows are being deleted, or are leaves that are about to take in children. */
  purpose: "delete" | "host";
  question: WeightQuestion;
  send: (fate: WeightFate | "keep") => Promise<Outcome>;
  close: (outcome?: Outcome) => void;
}

type Answer = "keep" | "siblings" | "node" | "nowhere";

const KEEP: Option<Answer> = {
  value: "keep",
  label: "Keep it in a child of its own",
  hint: "A new leaf with the same name takes the weight and the data. No total changes.",
};

export function WeightFateDialog({ purpose, question, send, close }: Props): JSX.Element {
  const { weightSets } = useSummary();
  const deleting = purpose === "delete";
  const [answer, setAnswer] = useState<Answer>(deleting ? "siblings" : "keep");
  const [heir, setHeir] = useState<NodeTitle>();
  const options: Option<Answer>[] = [
    {
      value: "siblings",
      label: "Spread it over the siblings",
      hint: `In proportion, so the parent's total holds.${deleting ? " If no sibling is left, the parent keeps it." : ""}`,
    },
    {
      value: "node",
      label: heir ? `Give it to ${heir.code} ${heir.label}` : "Give it to another row",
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
        disabled: answer === "node" && !heir,
        run: async () => close(await send(answer === "node" ? { node: heir!.id } : answer)),
      }}
    >
      <dl className="facts weights-at-stake">
        {question.weights.map(({ set: id, weight }) => {
          const set = weightSets.find((other) => other.id === id);
          return (
            <div key={id}>
              <dt>{set?.name}</dt>
              <dd>{shownNumber(weight, { decimals: set?.decimals ?? 2 })}</dd>
            </div>
          );
        })}
      </dl>
      <Choice
        label="The weight"
        value={answer}
        options={deleting ? options : [KEEP, ...options]}
        onChange={setAnswer}
      />
      {answer === "node" && <NodePicker label="Give it to" chosen={heir ? [heir.id] : []} onPick={setHeir} />}
    </Dialog>
  );
}
