import { fromBasketOn, type Reach } from "../../project/classification/reach";
import type { Document } from "../../project/document";
import type { Change } from "../../project/store";
import type { Workspace } from "../workspace";

/** For a command that may make many nodes. A cancel that comes while the change is being made leaves the project as it was. */
export function applyLong(
  workspace: Workspace,
  label: string,
  reach: Reach,
  command: (scope: Document) => Change,
): Promise<Change> {
  return workspace.withProgress(label, (report) => {
    const change = fromBasketOn(workspace.document, reach, command);
    report(0.7);
    workspace.apply(change);
    return change;
  });
}
