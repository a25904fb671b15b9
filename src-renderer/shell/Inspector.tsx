import { Fragment, type JSX, memo, useDeferredValue, useState } from "react";
import { repeatsLabel } from "../../src-main/contract/node-names";
import { revealNode, useGrid } from "../tree-grid/active-grid";
import { useSelectedNode } from "../tree-grid/memory";
import type { GridTree } from "../tree-grid/state";
import { attempt } from "./ask";
import { ErrorBoundary } from "./ErrorBoundary";
import { type InspectorSection, registeredFeatures } from "./feature";
import { useCollapsed } from "./window-size";
import { useApp, type ViewId } from "./state";
import { useAnswer } from "./use-answer";

/** A very deep node shows only its nearest groups. */
const MOST_ANCESTORS = 6;

function sectionsOf(view: ViewId, tree: GridTree): InspectorSection[] {
  return registeredFeatures()
    .flatMap(({ inspector = [] }) => inspector)
    .filter((section) => section.views.includes(view) && (section.tree ?? "classification") === tree);
}

function NodeHeading({ node }: { node: number }): JSX.Element | null {
  const weightSet = useApp((state) =>
    state.view === "classification" || state.view === "review" ? state.weightSet : null,
  );
  const { answer } = useAnswer("project.node", { node, weightSet });
  if (!answer) return null;
  return (
    <header className="inspector-heading">
      <h2>
        {answer.label !== "" && !repeatsLabel(answer.code, answer.label) && (
          <span className="tone-muted">{answer.code} </span>
        )}
        {answer.label || answer.code}
      </h2>
      <nav aria-label="Groups above">
        {answer.ancestors.slice(-MOST_ANCESTORS).map(({ id, code, label }, i) => (
          <Fragment key={id}>
            {i > 0 && " › "}
            <button type="button" className="link" onClick={() => attempt(revealNode(id))}>
              {label || code}
            </button>
          </Fragment>
        ))}
      </nav>
    </header>
  );
}

/** A closed section asks for nothing. An open one that has nothing to say is hidden. */
function Section({ section: { title, Content }, node }: { section: InspectorSection; node: number }): JSX.Element {
  const [open, setOpen] = useState(true);
  return (
    <details className="inspector-section" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{title}</summary>
      <div className="stack">
        <ErrorBoundary>{open && <Content node={node} />}</ErrorBoundary>
      </div>
    </details>
  );
}

/** It is a `memo` so that it is passed over until the deferred node changes. */
const NodeDetails = memo(({ node, tree, view }: { node: number; tree: GridTree; view: ViewId }): JSX.Element => (
  <>
    {tree === "classification" && <NodeHeading node={node} />}
    {sectionsOf(view, tree).map((section) => (
      <Section key={section.title} section={section} node={node} />
    ))}
  </>
));

/** The details are drawn after the grid, so that they do not hold up the cursor. */
function SelectedDetails({ tree, view }: { tree: GridTree; view: ViewId }): JSX.Element {
  const node = useDeferredValue(useSelectedNode(tree));
  if (node === null) return <p className="inspector-heading tone-muted">Select a row to see more about it.</p>;
  return <NodeDetails node={node} tree={tree} view={view} />;
}

export function Inspector(): JSX.Element | null {
  const view = useApp((state) => state.view);
  const open = useApp((state) => state.inspectorOpen);
  const collapsed = useCollapsed((state) => state.inspector);
  const tree = useGrid((state) => state.tree);
  const empty = useApp((state) => state.summary?.nodes === 0) && tree === "classification";
  if (!open || collapsed || empty || sectionsOf(view, tree).length === 0) return null;
  return (
    <aside className="inspector" aria-label="Inspector" tabIndex={0}>
      <SelectedDetails key={tree} tree={tree} view={view} />
    </aside>
  );
}
