import type { filesRequests } from "../../contract/files";
import type { Handlers } from "../../contract/request";
import type { Workspace } from "../workspace";

export function filesHandlers(_workspace: Workspace): Handlers<typeof filesRequests> {
  return {};
}
