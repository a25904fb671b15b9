import { type JSX, useState } from "react";
import type { StructureOutcome } from "../../src-main/contract/classification-answers";
import type { NodeTitle } from "../../src-main/contract/project";
import { ask } from "../shell/ask";
import { counted, decimalMark } from "../shell/locale";
import { AFTER_TYPING_MS, useAnswer } from "../shell/use-answer";
import { Dialog } from "../ui/Dialog";
import { TextField } from "../ui/Field";
import { Notes } from "../ui/ProblemList";
import { useReach } from "./reach";

interface Props {
  nodes: number[];
  first: NodeTitle;
  close: (outcome?: StructureOutcome) => void;
}

export function MergeDialog({ nodes, first, close }: Props): JSX.Element {
  const [label, setLabel] = useState(first.label);
  // Under the code of one of its parts, a later figure could be that part's or the whole's.
  const [code, setCode] = useState(nodes.length > 1 ? `${first.code}+` : first.code);
  const reach = useReach();
  const { answer: moved } = useAnswer(
    "classification.previewMerge",
    { nodes, code, decimalMark, ...reach },
    AFTER_TYPING_MS,
  );
  return (
    <Dialog
      size="small"
      title={`Merge ${nodes.length > 1 ? counted(nodes.length, "row") : `all under ${first.code}`} into one leaf`}
      description="It takes the sum of their weights. They keep their own data, from which its index is made, so later files need not change."
      onClose={close}
      action={{
        label: "Merge",
        run: async () => close(await ask("classification.merge", { nodes, code, label, ...reach })),
      }}
    >
      <TextField label="Name" value={label} onChange={setLabel} />
      <TextField label="Code" value={code} onChange={setCode} />
      <Notes notes={moved} />
    </Dialog>
  );
}
