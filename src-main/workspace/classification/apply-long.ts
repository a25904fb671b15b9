import type { Change } from "../../project/store";
import type { Workspace } from "../workspace";

/** For a command that may copy much data. A cancel that comes while the change is being made leaves the project as it was. */
export function applyLong(workspace: Workspace, label: string, make: () => Change): Promise<Change> {
  return workspace.withProgress(label, (report) => {
    const change = make();
    report(0.7);
    workspace.apply(change);
    return change;
  });
}
