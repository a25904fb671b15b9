import { type JSX, useState } from "react";
import type { Answers } from "../../src-main/contract/classification";
import type { CarryReport } from "../../src-main/contract/classification-answers";
import type { ChosenFile } from "../../src-main/contract/transport";
import { exportFile } from "../exporting/export-file";
import { ask, attempt } from "../shell/ask";
import { shownNumber } from "../shell/locale";
import { useApp, useSummary } from "../shell/state";
import { useAnswer } from "../shell/use-answer";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { type Fact, Facts } from "../ui/Facts";
import { Checkbox } from "../ui/Field";
import { Notes } from "../ui/ProblemList";
import { Select } from "../ui/Select";
import { FileChoice } from "./FileChoice";
import { FileProblems } from "./FileProblems";
import { SheetChoice } from "./SheetChoice";

function Report({ report }: { report: CarryReport }): JSX.Element {
  const { total, carried, unmappedWeight, unmapped, unmappedCount, blankLeaves, decimals } = report;
  const facts: Fact[] = [
    ["Old total", shownNumber(total, { decimals })],
    ["Carried", shownNumber(carried, { decimals })],
    ["Left unmapped", shownNumber(unmappedWeight, { decimals })],
    ["Leaves that get no weight", shownNumber(blankLeaves, { decimals: 0 })],
  ];
  return (
    <>
      <Facts facts={facts} />
      {unmappedCount > 0 && (
        <div className="scroll-box" tabIndex={0} role="group" aria-label="Unmapped weight">
          <table className="plain-table">
            <thead>
              <tr>
                <th>Old code</th>
                <th className="figure">Weight</th>
                <th>Why it is unmapped</th>
              </tr>
            </thead>
            <tbody>
              {unmapped.map(({ code, weight, cause }, i) => (
                <tr key={i}>
                  <td>{code}</td>
                  <td className="figure">{shownNumber(weight, { decimals })}</td>
                  <td>{cause}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {unmappedCount > unmapped.length && (
        <p className="tone-muted">These are the largest. The export lists them all.</p>
      )}
      <Notes notes={report.notes} />
    </>
  );
}

export function CarryDialog({ close }: { close: (done?: boolean) => void }): JSX.Element {
  const { weightSets } = useSummary("weightSets");
  const [table, setTable] = useState<ChosenFile>();
  const [origin, setOrigin] = useState<"file" | number>("file");
  const [old, setOld] = useState<{ file: ChosenFile; table: number }>();
  const [keepUnlisted, setKeepUnlisted] = useState(false);
  const [into, setInto] = useState<number | null>(null);
  const [answers, setAnswers] = useState<Answers>([]);
  const from = origin === "file" ? old && { file: old.file.handle, table: old.table } : { weightSet: origin };
  const carrying = table && from ? { correspondence: table.handle, from, keepUnlisted, into, answers } : null;
  const { answer: report, problems } = useAnswer("classification.previewCarry", carrying);

  async function carry(): Promise<void> {
    useApp.setState({ weightSet: await ask("classification.carry", { carrying: carrying!, into }) });
    close(true);
  }
  const exportUnmapped = (): Promise<unknown> =>
    exportFile("unmapped weight", "csv", (file) => ask("classification.exportUnmapped", { carrying: carrying!, file }));

  return (
    <Dialog
      size="large"
      title="Carry weights across a correspondence table"
      description="The table has an old code, a new code and perhaps a share on each row. The new codes are this project's leaves."
      onClose={close}
      action={{ label: "Carry", disabled: !report, run: carry }}
      extra={
        <Button disabled={!report?.unmappedCount} onClick={() => attempt(exportUnmapped)}>
          Export what is unmapped…
        </Button>
      }
    >
      <div className="form-and-preview">
        <div className="stack">
          <FileChoice label="Choose the table…" file={table} onChoose={setTable} />
          {table && <SheetChoice label="Sheet of the table" file={table} answers={answers} onAnswer={setAnswers} />}
          <Select<"file" | number>
            label="The old weights"
            value={origin}
            onChange={setOrigin}
            options={[
              { value: "file", label: "In a file" },
              ...weightSets.map(({ id, name }) => ({ value: id, label: name })),
            ]}
          />
          {origin === "file" && (
            <FileChoice
              label="Choose the old weights…"
              file={old?.file}
              onChoose={(file) => setOld({ file, table: 0 })}
            />
          )}
          {origin === "file" && old && (
            <SheetChoice
              label="Sheet of the old weights"
              file={old.file}
              answers={answers}
              onAnswer={(changed) => {
                setAnswers(changed);
                setOld({ ...old, table: 0 });
              }}
            />
          )}
          {old && report && report.tables.length > 1 && (
            <Select
              label="Which of the file's weights"
              value={old.table}
              onChange={(chosen) => setOld({ ...old, table: chosen })}
              options={report.tables.map((label, value) => ({ value, label }))}
            />
          )}
          <Checkbox
            label="A code that the table does not list keeps its weight"
            checked={keepUnlisted}
            onChange={setKeepUnlisted}
          />
          <Select
            label="Put the result"
            value={into}
            onChange={setInto}
            options={[
              { value: null, label: "In a new scenario" },
              ...weightSets.map(({ id, name, signedOff }) => ({
                value: id,
                label: `In place of ${name}`,
                disabled: signedOff,
              })),
            ]}
          />
        </div>
        <section className="stack" aria-label="Preview">
          <FileProblems problems={problems} answers={answers} onAnswer={setAnswers} />
          {report && <Report report={report} />}
          {!carrying && (
            <p className="tone-muted">Choose the table and the old weights to see what would be carried.</p>
          )}
        </section>
      </div>
    </Dialog>
  );
}
