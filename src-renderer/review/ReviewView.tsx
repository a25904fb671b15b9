import "./review.css";
import type { JSX } from "react";
import { CommandButton } from "../shell/CommandButton";
import { useCollapsed, useLowerPanels } from "../shell/window-size";
import { useSummary } from "../shell/state";
import { useAnswer } from "../shell/use-answer";
import { GridToolbar } from "../tree-grid/GridToolbar";
import { TreeGrid } from "../tree-grid/TreeGrid";
import { EmptyState } from "../ui/EmptyState";
import { CompareControls } from "./CompareControls";
import { EffectsStrip } from "./EffectsStrip";
import { QueueControls } from "./QueueControls";
import { useLayout, useReviewView } from "./state";

export function ReviewView(): JSX.Element {
  const view = useReviewView();
  const { nodes, hasTable } = useSummary("nodes", "hasTable");
  const { answer: overview } = useAnswer("review.overview", nodes > 0 ? { view } : null);
  const { effectsOpen } = useLayout();
  const collapsed = useCollapsed((state) => state.effects);
  const historyOpen = useLowerPanels((panels) => panels.history);
  if (nodes === 0) {
    return (
      <EmptyState title="No weights to review" needs="Import a classification with its weights, or type one in.">
        {hasTable && (
          <CommandButton id="table.makeClassification" primary>
            Make a classification from the table…
          </CommandButton>
        )}
        <CommandButton id="import.files" primary={!hasTable} />
        <CommandButton id="view.classification">Go to the Classification</CommandButton>
      </EmptyState>
    );
  }
  return (
    <>
      <div className="review-toolbars">
        <GridToolbar>{overview && <CompareControls overview={overview} />}</GridToolbar>
        {overview && <QueueControls overview={overview} />}
      </div>
      {overview && overview.sinceSignOff.length > 0 && (
        <p className="review-since" role="note" aria-label="Since the sign-off">
          {overview.sinceSignOff.join(" ")}
        </p>
      )}
      <TreeGrid view={view} label="Review" firstColumn="weight" />
      {overview?.noIndex && <p className="review-no-index tone-muted">No effects can be shown. {overview.noIndex}</p>}
      {overview?.index && effectsOpen && !collapsed && !historyOpen && (
        <EffectsStrip view={view} overview={overview} index={overview.index} />
      )}
    </>
  );
}
