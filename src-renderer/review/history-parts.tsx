import { Undo2 } from "lucide-react";
import type { JSX } from "react";
import type { HistoryEntry } from "../../src-main/contract/review-answers";
import { LONGEST_NOTE } from "../../src-main/contract/review-terms";
import { ask, attempt } from "../shell/ask";
import { openDialog } from "../shell/dialogs";
import { counted, decimalMark } from "../shell/locale";
import { notify } from "../shell/Notices";
import { IconButton } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { SavedInput } from "./SavedInput";
import { ValueTable } from "./ValueTable";

interface Props {
  entry: HistoryEntry;
}

async function showValues({ id, summary, valueCount }: HistoryEntry, node: number | null): Promise<void> {
  const values = await ask("review.changedValues", { record: id, node, decimalMark });
  await openDialog((close) => (
    <Dialog title={summary} onClose={close}>
      <ValueTable values={values} count={valueCount} />
    </Dialog>
  ));
}

/** The first value that changed, and a way to the rest. `node` is the branch that the history is filtered by. */
export function OldAndNew({ entry, node }: Props & { node: number | null }): JSX.Element | null {
  const { first, summary, valueCount } = entry;
  if (!first) return null;
  const named = first.node === node || summary.includes(first.name);
  return (
    <span className="old-and-new">
      {!named && `${first.name}: `}
      <span className="tone-muted">
        {first.field}: {first.before || "blank"} →
      </span>{" "}
      {first.after || "blank"}{" "}
      {valueCount > 1 && (
        <button type="button" className="link" onClick={() => attempt(showValues(entry, node))}>
          and {counted(valueCount - 1, "more", "more")}
        </button>
      )}
    </span>
  );
}

export function Reason({ entry: { id, summary, reason, lacksReason, sealed } }: Props): JSX.Element {
  return (
    <SavedInput
      className={lacksReason ? "input reason wanted" : "input reason"}
      label={`Reason for: ${summary}`}
      title={reason}
      placeholder={lacksReason ? "No reason yet" : ""}
      value={reason}
      maxLength={LONGEST_NOTE}
      readOnly={sealed}
      save={(text) => ask("review.giveReason", { to: { record: id }, reason: text })}
    />
  );
}

export function Revert({ entry: { id, summary, revertible, sealed } }: Props): JSX.Element | null {
  if (!revertible || sealed) return null;
  async function revert(): Promise<void> {
    await ask("review.revert", { record: id });
    notify(`Reverted: ${summary}`);
  }
  return <IconButton icon={Undo2} label={`Revert: ${summary}`} onClick={() => attempt(revert)} />;
}
