import type { exportingRequests } from "../../contract/exporting";
import type { Handlers } from "../../contract/request";
import type { Workspace } from "../workspace";

export function exportingHandlers(_workspace: Workspace): Handlers<typeof exportingRequests> {
  return {};
}
