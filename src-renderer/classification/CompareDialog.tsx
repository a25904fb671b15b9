import { type JSX, useState } from "react";
import type { Answers } from "../../src-main/contract/classification";
import { CHANGE_KINDS, type ChangeKind, type VersionChange } from "../../src-main/contract/classification-answers";
import type { ChosenFile } from "../../src-main/contract/transport";
import { exportFile } from "../exporting/export-file";
import { ask, attempt } from "../shell/ask";
import { counted } from "../shell/locale";
import { chosenWeightSet, useApp, useSummary } from "../shell/state";
import { useAnswer } from "../shell/use-answer";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Notes } from "../ui/ProblemList";
import { Choice, Select } from "../ui/Select";
import { FileChoice } from "./FileChoice";
import { FileProblems } from "./FileProblems";

const AGES = [
  { value: false, label: "It is older" },
  { value: true, label: "It is newer" },
];

const titleOf = (kind: ChangeKind): string => kind[0].toUpperCase() + kind.slice(1);

/** Closes with the node to go to, if the user picks one. */
export function CompareDialog({ close }: { close: (node?: number) => void }): JSX.Element {
  const inView = useApp(chosenWeightSet);
  const { weightSets } = useSummary("weightSets");
  const others = weightSets.filter(({ version }) => version !== inView.version);
  const isLater = (id: number): boolean => weightSets.findIndex((set) => set.id === id) > weightSets.indexOf(inView);
  const [otherSet, setOtherSet] = useState((others.findLast(({ id }) => !isLater(id)) ?? others.at(0))?.id ?? null);
  const [file, setFile] = useState<ChosenFile>();
  const [saidNewer, setSaidNewer] = useState(false);
  const fileIsNewer = otherSet === null ? saidNewer : isLater(otherSet);
  const [kind, setKind] = useState<ChangeKind | null>(null);
  const [answers, setAnswers] = useState<Answers>([]);
  const other = otherSet ?? file?.handle;
  const versions = other === undefined ? undefined : { file: other, fileIsNewer, weightSet: inView.id, answers };
  const { answer, problems } = useAnswer("classification.compare", versions ? { versions, kind } : null);
  const total = CHANGE_KINDS.reduce((sum, one) => sum + (answer?.counts[one] ?? 0), 0);
  const unlisted = answer ? (kind ? answer.counts[kind] : total) - answer.changes.length : 0;
  const exportTable = (): Promise<unknown> =>
    exportFile("correspondence", "csv", (handle) =>
      ask("classification.exportCorrespondence", { versions: versions!, file: handle }),
    );

  function chooseFile(chosen: ChosenFile): void {
    setFile(chosen);
    setOtherSet(null);
  }

  function side({ node, ...change }: VersionChange, which: "before" | "after"): JSX.Element | string {
    if (node === null || (which === "before") !== fileIsNewer) return change[which];
    return (
      <button type="button" className="link" onClick={() => close(node)}>
        {change[which]}
      </button>
    );
  }

  return (
    <Dialog
      size="large"
      title="Compare with another version"
      description="A file’s rows are matched by code. Nothing in the project changes."
      onClose={close}
      extra={
        <Button disabled={!answer} onClick={() => attempt(exportTable)}>
          Export the correspondence table…
        </Button>
      }
    >
      <div className="inline">
        {others.length > 0 && (
          <Select<number | null>
            inline
            label={`Compare ${inView.name} with`}
            value={otherSet}
            options={[...others.map(({ id, name }) => ({ value: id, label: name })), { value: null, label: "A file" }]}
            onChange={setOtherSet}
          />
        )}
        <FileChoice label="Choose a project…" purpose="project" file={undefined} onChoose={chooseFile} />
        <FileChoice label="Choose a table…" file={otherSet === null ? file : undefined} onChoose={chooseFile} />
        <span className="spacer" />
        {file && otherSet === null && (
          <Choice inline label="The other version" value={fileIsNewer} options={AGES} onChange={setSaidNewer} />
        )}
      </div>
      <FileProblems problems={problems} answers={answers} onAnswer={setAnswers} />
      {answer && total === 0 && <p role="status">The two versions have the same codes, names and groups.</p>}
      {answer && total > 0 && (
        <>
          <div className="inline">
            <Choice
              inline
              label="Show"
              value={kind}
              onChange={setKind}
              options={[
                { value: null, label: `All ${total}` },
                ...CHANGE_KINDS.map((value) => ({ value, label: `${titleOf(value)} ${answer.counts[value]}` })),
              ]}
            />
          </div>
          <div className="scroll-box" tabIndex={0} role="group" aria-label="Changes">
            <table className="plain-table version-changes">
              <thead>
                <tr>
                  <th>Change</th>
                  <th>Older version</th>
                  <th>Newer version</th>
                </tr>
              </thead>
              <tbody>
                {answer.changes.map((change, i) => (
                  <tr key={i}>
                    <td>
                      <span className="badge">{titleOf(change.kind)}</span>
                      {change.guess && <small className="tone-warning"> A guess: {change.guess}</small>}
                    </td>
                    <td>{side(change, "before")}</td>
                    <td>{side(change, "after")}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
          {unlisted > 0 && (
            <p className="tone-muted">{counted(unlisted, "more change")}: the export covers every leaf.</p>
          )}
        </>
      )}
      <Notes notes={answer?.notes} />
    </Dialog>
  );
}
