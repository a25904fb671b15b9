import { type JSX, useState } from "react";
import type { Outcome } from "../../src-main/contract/classification-answers";
import type { NodeTitle } from "../../src-main/contract/project";
import { ask } from "../shell/ask";
import { counted } from "../shell/locale";
import { Dialog } from "../ui/Dialog";
import { TextField } from "../ui/Field";

interface Props {
  nodes: number[];
  first: NodeTitle;
  close: (outcome?: Outcome) => void;
}

export function MergeDialog({ nodes, first, close }: Props): JSX.Element {
  const [label, setLabel] = useState(first.label);
  const [code, setCode] = useState(first.code);
  return (
    <Dialog
      size="small"
      title={`Merge ${nodes.length > 1 ? counted(nodes.length, "row") : `all under ${first.code}`} into one leaf`}
      description="It takes the sum of their weights in every set. Their combined index becomes its data, in place of their own."
      onClose={close}
      action={{ label: "Merge", run: async () => close(await ask("classification.merge", { nodes, code, label })) }}
    >
      <TextField label="Name" value={label} onChange={setLabel} />
      <TextField label="Code" value={code} onChange={setCode} />
    </Dialog>
  );
}
