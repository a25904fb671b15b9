import { fromBasketOn, type Reach } from "../../project/classification/reach";
import type { Document } from "../../project/document";
import type { Change } from "../../project/store";
import type { Workspace } from "../workspace";

/** Roughly how much of the time goes on making a change, rather than on applying it. */
const DONE_BEFORE_APPLYING = 0.7;

/** For a command that may make many nodes. A cancel that comes while the change is being made leaves the project as it was. */
export function applyLong(
  workspace: Workspace,
  label: string,
  reach: Reach,
  command: (scope: Document) => Change,
): Promise<Change> {
  return workspace.withProgress(label, (report) => {
    const change = fromBasketOn(workspace.document, reach, command);
    report(DONE_BEFORE_APPLYING);
    workspace.apply(change);
    return change;
  });
}
