import type { JSX } from "react";
import type { Answers } from "../../src-main/contract/classification";
import type { ChosenFile } from "../../src-main/contract/transport";
import { useAnswer } from "../shell/use-answer";
import { Select } from "../ui/Select";

interface Props {
  label: string;
  file: ChosenFile;
  answers: Answers;
  onAnswer: (answers: Answers) => void;
}

/** Shown only for a workbook of several sheets. Earlier answers were about another sheet, so a choice drops them. */
export function SheetChoice({ label, file: { handle: file }, answers, onAnswer }: Props): JSX.Element | null {
  const { answer: sheets } = useAnswer("import.sheets", { file });
  if (!sheets || sheets.length < 2) return null;
  const others = answers.filter((answer) => answer.file !== file);
  return (
    <Select<string | null>
      label={label}
      value={answers.find((answer) => answer.file === file)?.fixed.sheet ?? null}
      options={[
        { value: null, label: "The one that fits best" },
        ...sheets.map((name) => ({ value: name, label: name })),
      ]}
      onChange={(sheet) => onAnswer(sheet === null ? others : [...others, { file, fixed: { sheet } }])}
    />
  );
}
