import { CircleCheck, TriangleAlert, X } from "lucide-react";
import { type JSX, useEffect, useRef, useState } from "react";
import type { ListedProblem, ProblemGroup, ProblemKind } from "../../src-main/contract/classification-answers";
import { ask, attempt } from "../shell/ask";
import { runCommand } from "../shell/commands";
import { counted } from "../shell/locale";
import { useApp } from "../shell/state";
import { AFTER_TYPING_MS, useAnswer } from "../shell/use-answer";
import { showLowerPanel, useLowerPanels } from "../shell/window-size";
import { finishEditing, focusGrid, revealNode } from "../tree-grid/active-grid";
import { Button, IconButton } from "../ui/Button";
import { announceChange } from "./structure-actions";

/** How many problems of each kind are listed at first, and how many on request. */
const FIRST_LISTED = 20;
const MOST_LISTED = 500;

/** The column that the cursor goes to, for the problems that are mended in one. */
const COLUMNS: Partial<Record<ProblemKind, string>> = {
  repeatedCode: "code",
  misfitCode: "code",
  leafWithoutWeight: "weight",
  groupWithoutWeight: "weight",
  controlTotal: "weight",
};

export function toggleProblems(): void {
  const { problems: open } = useLowerPanels.getState();
  if (open) focusGrid();
  showLowerPanel("problems", !open);
}

export function ProblemCount(): JSX.Element | null {
  const weightSet = useApp((state) => state.weightSet);
  const open = useLowerPanels((panels) => panels.problems);
  const { answer } = useAnswer("classification.problems", { weightSet, most: 0 }, AFTER_TYPING_MS);
  if (!answer) return null;
  return (
    <button
      type="button"
      className={`problem-count ${answer.count > 0 ? "tone-warning" : "tone-muted"}`}
      aria-expanded={open}
      title="Show or hide the problems (F8)"
      onClick={() => runCommand("view.problems")}
    >
      {answer.count > 0 ? <TriangleAlert aria-hidden /> : <CircleCheck aria-hidden />}
      {answer.count > 0 ? counted(answer.count, "problem") : "No problems"}
    </button>
  );
}

async function goToProblem(kind: ProblemKind, { node, weightSet }: ListedProblem): Promise<void> {
  if (!(await finishEditing())) return;
  if (weightSet !== null) useApp.setState({ weightSet });
  await revealNode(node!, { column: COLUMNS[kind] });
  focusGrid();
}

function fixesFor({ fixes }: ProblemGroup, { fixTitles = {} }: ListedProblem): ProblemGroup["fixes"] {
  return fixes.flatMap(({ id, title }) => (fixTitles[id] === null ? [] : { id, title: fixTitles[id] ?? title }));
}

function Group({ group, fix }: { group: ProblemGroup; fix: (id: string, key: string | null) => void }): JSX.Element {
  return (
    <section aria-label={group.title}>
      <header>
        <h3>{group.title}</h3>
        <span className="badge">{group.count}</span>
        <span className="spacer" />
        {group.count > 1 &&
          group.kind !== "proposal" &&
          group.fixes.map(({ id, title }) => (
            <Button key={id} onClick={() => fix(id, null)}>
              {title}: all {group.count}
            </Button>
          ))}
      </header>
      <ul>
        {group.problems.map((problem) => (
          <li key={problem.key}>
            {problem.node === null ? (
              <span className="problem-place">{problem.place}</span>
            ) : (
              <button
                type="button"
                className="link problem-place"
                onClick={() => attempt(goToProblem(group.kind, problem))}
              >
                {problem.place}
              </button>
            )}
            <span className="spacer">{problem.message}</span>
            {fixesFor(group, problem).map(({ id, title }) => (
              <Button key={id} aria-label={`${title}: ${problem.place}`} onClick={() => fix(id, problem.key)}>
                {title}
              </Button>
            ))}
          </li>
        ))}
      </ul>
    </section>
  );
}

function OpenPanel(): JSX.Element {
  const weightSet = useApp((state) => state.weightSet);
  const [most, setMost] = useState(FIRST_LISTED);
  const { answer } = useAnswer("classification.problems", { weightSet, most }, AFTER_TYPING_MS);
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => list.current?.focus(), []);

  async function fix(kind: ProblemKind, id: string, key: string | null): Promise<void> {
    await ask("classification.fix", { weightSet, kind, fix: id, key });
    // The button that was pressed is about to go.
    list.current?.focus();
    announceChange();
  }

  return (
    <aside
      className="problems-panel"
      aria-label="Problems"
      onKeyDown={({ key }) => key === "Escape" && toggleProblems()}
    >
      <div ref={list} className="problem-groups" tabIndex={0} role="group" aria-label="List of problems">
        {answer?.count === 0 && <p className="tone-muted">Nothing is wrong with the codes, the weights or the data.</p>}
        {answer?.groups.map((group) => (
          <div key={group.kind}>
            <Group group={group} fix={(id, key) => attempt(fix(group.kind, id, key))} />
            {group.count > group.problems.length && (
              <p className="tone-muted">
                And {counted(group.count - group.problems.length, "more", "more")}.{" "}
                {most < MOST_LISTED && (
                  <button type="button" className="link" onClick={() => setMost(MOST_LISTED)}>
                    List up to {MOST_LISTED}
                  </button>
                )}
              </p>
            )}
          </div>
        ))}
      </div>
      <IconButton icon={X} label="Hide the problems" onClick={toggleProblems} />
    </aside>
  );
}

export function ProblemsPanel(): JSX.Element | null {
  return useLowerPanels((panels) => panels.problems) ? <OpenPanel /> : null;
}
