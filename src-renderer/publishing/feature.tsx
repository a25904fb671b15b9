import type { JSX } from "react";
import { Refusal } from "../../src-main/contract/problem";
import { ask } from "../shell/ask";
import { CommandButton } from "../shell/CommandButton";
import { openDialog } from "../shell/dialogs";
import type { Feature } from "../shell/feature";
import { hasSeries, useApp } from "../shell/state";
import { PublishDialog } from "./PublishDialog";
import { RevisionsView } from "./RevisionsView";

async function publish(): Promise<void> {
  const overview = await ask("publishing.overview", {});
  if (overview.periods.length === 0) throw new Refusal("There is no index to publish yet.");
  await openDialog((close) => <PublishDialog overview={overview} close={close} />);
}

/** Under the indexes, it says how far they are published and offers to go on. */
function PublishedStatus(): JSX.Element | null {
  const shown = useApp(({ view, summary }) => view === "indexes" && summary?.headline !== null);
  const through = useApp(({ summary }) => summary?.published);
  if (!shown) return null;
  return (
    <CommandButton id="publishing.publish">
      {through ? `Published through ${through}` : "Publish through…"}
    </CommandButton>
  );
}

export const publishingFeature: Feature = {
  view: { id: "revisions", title: "Revisions", Content: RevisionsView, hidden: ({ published }) => published === null },
  commands: [
    {
      id: "publishing.publish",
      title: "Publish through…",
      menu: "Index",
      group: "publishing",
      enabled: hasSeries,
      run: publish,
    },
  ],
  StatusItem: PublishedStatus,
};
