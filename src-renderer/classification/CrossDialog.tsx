import { type JSX, useState } from "react";
import type { Answers } from "../../src-main/contract/classification";
import type { ChosenFile } from "../../src-main/contract/transport";
import { ask } from "../shell/ask";
import { decimalMark } from "../shell/locale";
import { AFTER_TYPING_MS, usePreview } from "../shell/use-answer";
import { Dialog } from "../ui/Dialog";
import { Field, TextField } from "../ui/Field";
import { Choice } from "../ui/Select";
import { FileChoice } from "./FileChoice";
import { FileProblems } from "./FileProblems";
import { useReach } from "./reach";
import { TreePreview } from "./TreePreview";

const ORIGINS = [
  { value: "list", label: "A list" },
  { value: "file", label: "A classification in a file" },
] as const;

export function CrossDialog({ close }: { close: (done?: boolean) => void }): JSX.Element {
  const [origin, setOrigin] = useState<"list" | "file">("list");
  const [list, setList] = useState("");
  const [file, setFile] = useState<ChosenFile>();
  const [ownName, setOwnName] = useState("Product");
  const [otherName, setOtherName] = useState("Region");
  const [otherFirst, setOtherFirst] = useState(true);
  const [answers, setAnswers] = useState<Answers>([]);
  const other = origin === "file" ? file && { file: file.handle } : list.trim() === "" ? undefined : { list };
  const reach = useReach();
  const crossing = other ? { other, ownName, otherName, otherFirst, decimalMark, answers, ...reach } : null;
  const preview = usePreview("classification.previewCross", crossing, AFTER_TYPING_MS);
  return (
    <Dialog
      size="large"
      title="Cross with another classification"
      description="Every pair of leaves becomes a leaf. Each present weight is divided by the other's shares, so the totals hold."
      onClose={close}
      action={{
        label: "Cross",
        disabled: !crossing || (preview.problems !== undefined && !preview.pending),
        run: () => ask("classification.cross", crossing!).then(() => close(true)),
      }}
    >
      <div className="form-and-preview">
        <div className="stack">
          <Choice inline label="Cross with" value={origin} options={ORIGINS} onChange={setOrigin} />
          {origin === "file" ? (
            <FileChoice label="Choose the file…" file={file} onChoose={setFile} />
          ) : (
            <Field
              label="Names, one on each line"
              hint="Add weights as in North = 40, or paste two columns. With none, the shares are equal."
              control={(props) => (
                <textarea
                  {...props}
                  className="input"
                  rows={6}
                  placeholder={"North = 40\nSouth = 60"}
                  value={list}
                  onChange={({ target }) => setList(target.value)}
                />
              )}
            />
          )}
          <div className="columns">
            <TextField label="Call this classification" value={ownName} onChange={setOwnName} />
            <TextField label="Call the other" value={otherName} onChange={setOtherName} />
          </div>
          <Choice
            label="Order"
            value={otherFirst}
            onChange={setOtherFirst}
            options={[
              { value: true, label: `${otherName}, then ${ownName}` },
              { value: false, label: `${ownName}, then ${otherName}`, hint: "Regroup changes the order at any time." },
            ]}
          />
        </div>
        <TreePreview preview={preview} waiting="List the other classification, or choose its file.">
          <FileProblems problems={preview.problems} answers={answers} onAnswer={setAnswers} />
        </TreePreview>
      </div>
    </Dialog>
  );
}
