import { Fragment, type JSX, useDeferredValue, useMemo, useState } from "react";
import { repeatsLabel } from "../../src-main/contract/node-names";
import { revealNode, useGrid } from "../tree-grid/active-grid";
import { useSelectedNode } from "../tree-grid/memory";
import type { GridTree } from "../tree-grid/state";
import { attempt } from "./ask";
import { ErrorBoundary } from "./ErrorBoundary";
import { type InspectorSection, registeredFeatures } from "./feature";
import { useCollapsed } from "./window-size";
import { useApp } from "./state";
import { useAnswer } from "./use-answer";

/** A very deep node shows only its nearest groups. */
const MOST_ANCESTORS = 6;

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

/** The row's details are drawn after the grid, so that they do not hold up the cursor. */
function NodeDetails({ tree, sections }: { tree: GridTree; sections: InspectorSection[] }): JSX.Element {
  const node = useDeferredValue(useSelectedNode(tree));
  return useMemo(
    () =>
      node === null ? (
        <p className="inspector-heading tone-muted">Select a row to see more about it.</p>
      ) : (
        <>
          {tree === "classification" && <NodeHeading node={node} />}
          {sections.map((section) => (
            <Section key={section.title} section={section} node={node} />
          ))}
        </>
      ),
    [node, tree, sections],
  );
}

export function Inspector(): JSX.Element | null {
  const view = useApp((state) => state.view);
  const open = useApp((state) => state.inspectorOpen);
  const collapsed = useCollapsed((state) => state.inspector);
  const tree = useGrid((state) => state.tree);
  const empty = useApp((state) => state.summary?.nodes === 0) && tree === "classification";
  const sections = registeredFeatures()
    .flatMap(({ inspector = [] }) => inspector)
    .filter((section) => section.views.includes(view) && (section.tree ?? "classification") === tree);
  if (!open || collapsed || empty || sections.length === 0) return null;
  return (
    <aside className="inspector" aria-label="Inspector" tabIndex={0}>
      <NodeDetails key={tree} tree={tree} sections={sections} />
    </aside>
  );
}
