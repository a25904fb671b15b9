import type { reviewRequests } from "../../contract/review";
import type { Handlers } from "../../contract/request";
import type { Workspace } from "../workspace";

export function reviewHandlers(_workspace: Workspace): Handlers<typeof reviewRequests> {
  return {};
}
