import type { importingRequests } from "../../contract/importing";
import type { Handlers } from "../../contract/request";
import type { Workspace } from "../workspace";

export function importingHandlers(_workspace: Workspace): Handlers<typeof importingRequests> {
  return {};
}
