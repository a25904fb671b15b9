import type { publishingRequests } from "../contract/publishing";
import type { Handlers } from "../contract/request";
import { weightSetOf } from "../project/baskets";
import { calculationOf } from "../project/indexes/calculation";
import { publish } from "../project/publishing/publish";
import { standingRevisions } from "../project/publishing/revisions";
import type { Workspace } from "./workspace";

export function publishingHandlers(workspace: Workspace): Handlers<typeof publishingRequests> {
  return {
    "publishing.overview": () => {
      const { document } = workspace;
      const { periods = [], baskets = [] } = calculationOf(document) ?? {};
      const published = document.published && {
        through: document.published.periods.at(-1)!,
        who: document.published.who,
        when: document.published.when,
      };
      return {
        periods: periods.slice(Math.max(baskets[0]?.first ?? 0, periods.indexOf(published?.through ?? ""))),
        published,
        revisions: standingRevisions(document),
        baskets: baskets.map(({ set, first }) => ({
          name: set.name,
          first: periods[first],
          signedOff: weightSetOf(document, set.id).signOff !== null,
        })),
      };
    },
    "publishing.publish": ({ through }) =>
      workspace.apply(publish(workspace.document, through, workspace.user, new Date().toISOString())),
  };
}
