import type { chartsRequests } from "../../contract/charts";
import type { Handlers } from "../../contract/request";
import type { Workspace } from "../workspace";

export function chartsHandlers(_workspace: Workspace): Handlers<typeof chartsRequests> {
  return {};
}
