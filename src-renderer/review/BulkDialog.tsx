import { type JSX, type ReactNode, useState } from "react";
import type { BulkAction } from "../../src-main/contract/review";
import type { BulkPreview } from "../../src-main/contract/review-answers";
import { LONGEST_NOTE } from "../../src-main/contract/review-terms";
import { ask } from "../shell/ask";
import { counted, decimalMark } from "../shell/locale";
import { hasSeveralSets, useApp, useChosenSet } from "../shell/state";
import { AFTER_TYPING_MS, usePreview } from "../shell/use-answer";
import { Dialog } from "../ui/Dialog";
import { type Fact, Facts } from "../ui/Facts";
import { TextField } from "../ui/Field";
import { ProblemList } from "../ui/ProblemList";
import { useChoices, useReviewView } from "./state";
import { ValueTable } from "./ValueTable";

interface Props {
  title: string;
  description: string;
  /** The main button's word. */
  verb: string;
  /** Null while the form lacks something. */
  action: BulkAction | null;
  close: () => void;
  children: ReactNode;
}

const fromTo = ({ before, after }: { before: string; after: string }): string =>
  before === after ? `${after}, unchanged` : `${before} → ${after}`;

export function WeightsPreview({ preview, name }: { preview: BulkPreview; name?: string }): JSX.Element {
  const { changed, lapsing, total, reference, index, largest } = preview;
  if (changed === 0 && !reference) return <p className="tone-muted">No weight would change.</p>;
  const facts: (Fact | false | null)[] = [
    name !== undefined && ["Weight set", name],
    ["Changes", `${counted(changed, "weight")}${lapsing > 0 ? `; ${counted(lapsing, "approval")} would lapse` : ""}`],
    ["Total", fromTo(total)],
    reference && ["At the prices of", fromTo(reference)],
    index && [index.name, fromTo(index)],
  ];
  return (
    <>
      <Facts facts={facts} />
      {changed > 0 && <ValueTable values={largest} count={changed} />}
    </>
  );
}

/** A form for an action on many weights, beside what it would do. */
export function BulkDialog({ title, description, verb, action, close, children }: Props): JSX.Element {
  const view = useReviewView();
  const { name } = useChosenSet("name");
  const severalSets = useApp(hasSeveralSets);
  const [reason, setReason] = useState("");
  const { answer, problems, pending } = usePreview(
    "review.preview",
    action && { view, action, decimalMark },
    AFTER_TYPING_MS,
  );
  async function run(): Promise<void> {
    await ask("review.apply", { view, action: action!, decimalMark, reason });
    useChoices.setState({ ranking: Date.now() });
    close();
  }
  const disabled = !action || (!pending && !answer?.changed && !answer?.reference);
  return (
    <Dialog {...{ title, description }} size="large" onClose={close} action={{ label: verb, disabled, run }}>
      <div className="bulk-form">
        <div className="stack">
          {children}
          <TextField
            label="Reason"
            hint="It can also be given later, in the history."
            value={reason}
            onChange={setReason}
            maxLength={LONGEST_NOTE}
          />
        </div>
        <section className="stack" aria-label="Preview" aria-busy={pending}>
          {answer && <WeightsPreview preview={answer} name={severalSets ? name : undefined} />}
          <ProblemList problems={problems} />
          {!action && <p className="tone-muted">The result will show here before anything is changed.</p>}
        </section>
      </div>
    </Dialog>
  );
}
