import type { classificationRequests } from "../../contract/classification";
import type { Handlers } from "../../contract/request";
import type { Workspace } from "../workspace";

export function classificationHandlers(_workspace: Workspace): Handlers<typeof classificationRequests> {
  return {};
}
