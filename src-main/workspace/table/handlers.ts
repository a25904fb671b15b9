import type { tableRequests } from "../../contract/table";
import type { Handlers } from "../../contract/request";
import type { Workspace } from "../workspace";

export function tableHandlers(_workspace: Workspace): Handlers<typeof tableRequests> {
  return {};
}
