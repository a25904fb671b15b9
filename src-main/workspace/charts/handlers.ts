import type { chartsRequests } from "../../contract/charts";
import type { Handlers } from "../../contract/request";
import type { Workspace } from "../workspace";
import { compositionOf } from "./composition";
import { contributionBarsOf, linesOf } from "./trends";

export function chartsHandlers(workspace: Workspace): Handlers<typeof chartsRequests> {
  return {
    "charts.composition": (query) => compositionOf(workspace.document, query),
    "charts.lines": (query) => linesOf(workspace.document, query),
    "charts.contributions": (query) => contributionBarsOf(workspace.document, query),
  };
}
