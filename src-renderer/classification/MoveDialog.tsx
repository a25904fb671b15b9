import type { JSX } from "react";
import { counted } from "../shell/locale";
import { NodePicker } from "../shell/NodePicker";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";

export function MoveDialog({ count, close }: { count: number; close: (parent?: number | "top") => void }): JSX.Element {
  return (
    <Dialog
      title={`Move ${counted(count, "row")} to…`}
      description="Weights and data go with them."
      onClose={close}
      extra={<Button onClick={() => close("top")}>Move to the top level</Button>}
    >
      <NodePicker inViewOnly label="New parent" onPick={({ id }) => close(id)} />
    </Dialog>
  );
}
