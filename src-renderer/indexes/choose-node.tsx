import type { NodeTitle } from "../../src-main/contract/project";
import { openDialog } from "../shell/dialogs";
import { NodePicker } from "../shell/NodePicker";
import { Dialog } from "../ui/Dialog";

export function chooseNode(title: string, description: string): Promise<NodeTitle | undefined> {
  return openDialog<NodeTitle>((close) => (
    <Dialog title={title} description={description} onClose={close}>
      <NodePicker label="Node" onPick={close} />
    </Dialog>
  ));
}
