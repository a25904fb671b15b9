import type { JSX } from "react";
import { withChoice } from "../../src-main/contract/import-settings";
import type { ImportItem } from "../../src-main/contract/importing";
import type { Choices } from "../../src-main/contract/import-choices";
import type { FilePlan } from "../../src-main/contract/importing-plan";
import type { Offer, Problem } from "../../src-main/contract/problem";
import { ProblemList } from "../ui/ProblemList";
import { type OpenQuestion, Question } from "../ui/Question";
import { Effects } from "./Effects";
import { Excerpts } from "./Excerpts";
import { FileAsItIs } from "./FileAsItIs";
import type { ShownFile } from "./shown-file";
import { Settings } from "./Settings";

interface Props {
  plan: FilePlan;
  item: ImportItem;
  whole: boolean;
  onChange: (item: ImportItem) => void;
}

export function FilePanel({ plan, item, whole, onChange }: Props): JSX.Element {
  const { reading, problems } = plan;
  if (!reading) return <ProblemList problems={problems} />;
  const { fixed = plan.fixed, choices = plan.choices } = item;
  const file: ShownFile = { reading, fixed, setFixed: (changed) => onChange({ ...item, choices, fixed: changed }) };
  const choose = (chosen: Choices): void => onChange({ ...item, fixed, choices: { ...choices, ...chosen } });
  const questions: OpenQuestion[] = [
    ...reading.questions.map(({ message, line, choices: answers }) => ({
      message: line === undefined ? message : `Line ${line}: ${message}`,
      answers: answers.map(({ label, outcome, fix }) => ({
        label,
        outcome,
        give: () => file.setFixed(withChoice(fixed, fix)),
      })),
    })),
    ...plan.decisions
      .filter(({ chosen }) => chosen < 0)
      .map(({ cause, label, options }) => ({
        message: cause ?? label,
        answers: options.map((option) => ({ label: option.label, give: () => choose(option.choose) })),
      })),
  ];
  const take = ({ fix = {}, choose: chosen }: Offer): void =>
    onChange({ ...item, fixed: withChoice(fixed, fix), choices: { ...choices, ...chosen } });
  const notes = reading.notes.map((note): Problem => ({ ...note, file: undefined }));
  return (
    <>
      <Settings file={file} />
      <div className="import-main">
        {plan.remembered && (
          <p className="import-remembered">
            <span>Read with the settings of the last file of this layout.</span>
            <button type="button" className="link" onClick={() => onChange({ ...item, fixed: {}, choices: {} })}>
              Guess afresh
            </button>
          </p>
        )}
        {questions.slice(0, 1).map((question) => (
          <Question key="first" {...question} />
        ))}
        <ProblemList problems={problems} onOffer={take} />
        <ProblemList notes problems={notes.filter(({ warning }) => warning)} onOffer={take} />
        <div className="import-panes">
          <div>
            <FileAsItIs file={file} problems={problems} />
            <ProblemList notes problems={notes.filter(({ warning }) => !warning)} onOffer={take} />
            {reading.reasons.length > 0 && (
              <details className="import-reasons">
                <summary>Why it is read this way</summary>
                <ul>
                  {reading.reasons.map((reason) => (
                    <li key={reason}>{reason}</li>
                  ))}
                </ul>
              </details>
            )}
          </div>
          <div>
            <Excerpts excerpts={reading.excerpts} whole={whole} />
            <Effects plan={plan} choices={choices} choose={choose} />
          </div>
        </div>
      </div>
    </>
  );
}
