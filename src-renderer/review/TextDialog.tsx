import { type JSX, useState } from "react";
import { LONGEST_NOTE } from "../../src-main/contract/review-terms";
import { openDialog } from "../shell/dialogs";
import { Dialog } from "../ui/Dialog";
import { TextField } from "../ui/Field";

interface Question {
  title: string;
  description: string;
  label: string;
  text: string;
  save: (text: string) => Promise<unknown>;
}

function TextDialog({ question, close }: { question: Question; close: () => void }): JSX.Element {
  const { title, description, label, save } = question;
  const [text, setText] = useState(question.text);
  return (
    <Dialog {...{ title, description }} onClose={close} action={{ label: "Save", run: () => save(text).then(close) }}>
      <TextField label={label} value={text} onChange={setText} maxLength={LONGEST_NOTE} spellCheck />
    </Dialog>
  );
}

/** Asks for a note or a reason. */
export function askForText(question: Question): Promise<void> {
  return openDialog((close) => <TextDialog question={question} close={close} />);
}
