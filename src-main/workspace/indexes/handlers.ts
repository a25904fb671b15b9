import type { indexesRequests } from "../../contract/indexes";
import type { Handlers } from "../../contract/request";
import type { Workspace } from "../workspace";

export function indexesHandlers(_workspace: Workspace): Handlers<typeof indexesRequests> {
  return {};
}
