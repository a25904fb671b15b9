import type { JSX } from "react";
import { shownTime } from "../files/shown-time";
import { CommandButton } from "../shell/CommandButton";
import { counted } from "../shell/locale";
import { useSummary } from "../shell/state";
import { useAnswer } from "../shell/use-answer";
import { GridToolbar } from "../tree-grid/GridToolbar";
import { TreeGrid } from "../tree-grid/TreeGrid";
import { EmptyState } from "../ui/EmptyState";

export function RevisionsView(): JSX.Element {
  const { published: through } = useSummary("published");
  const { answer } = useAnswer("publishing.overview", {});
  if (through === null)
    return (
      <EmptyState
        title="Nothing is published"
        needs="Once figures are published, the present ones are set beside them here."
      >
        <CommandButton id="publishing.publish" primary />
      </EmptyState>
    );
  const { published, revisions } = answer ?? {};
  return (
    <>
      <GridToolbar>
        {published && revisions && (
          <span role="status" aria-label="Revisions" className={revisions.count > 0 ? "tone-warning" : "tone-muted"}>
            {revisions.count > 0 ? counted(revisions.count, "figure differs", "figures differ") : "No figure differs"}{" "}
            from those that {published.who} published through {published.through}, on {shownTime(published.when)}.
          </span>
        )}
        <span className="spacer" />
        <CommandButton id="publishing.publish" />
      </GridToolbar>
      <TreeGrid view={{ name: "revisions" }} label="Revisions" firstColumn="last" />
    </>
  );
}
