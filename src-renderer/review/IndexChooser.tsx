import { type JSX, useState } from "react";
import type { NodeTitle } from "../../src-main/contract/project";
import { attempt } from "../shell/ask";
import { NodePicker } from "../shell/NodePicker";
import { PopoverButton } from "./PopoverButton";
import { choose } from "./state";

export function IndexChooser({ node }: { node: NodeTitle }): JSX.Element {
  const [open, setOpen] = useState(false);
  function pick({ id }: NodeTitle): void {
    attempt(choose({ index: id }));
    setOpen(false);
  }
  return (
    <PopoverButton
      label="Index to measure effects on"
      text={node.label || node.code}
      open={open}
      onOpenChange={setOpen}
    >
      <NodePicker label="Index" chosen={[node.id]} inViewOnly onPick={pick} />
    </PopoverButton>
  );
}
