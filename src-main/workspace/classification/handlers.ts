import type { classificationRequests } from "../../contract/classification";
import type { Handlers } from "../../contract/request";
import type { Workspace } from "../workspace";
import { problemHandlers } from "./problem-handlers";
import { reshapingHandlers } from "./reshaping-handlers";
import { structureHandlers } from "./structure-handlers";
import { versionHandlers } from "./version-handlers";

export function classificationHandlers(workspace: Workspace): Handlers<typeof classificationRequests> {
  return {
    ...structureHandlers(workspace),
    ...reshapingHandlers(workspace),
    ...versionHandlers(workspace),
    ...problemHandlers(workspace),
  };
}
