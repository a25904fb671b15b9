import { type JSX, useState } from "react";
import { LONGEST_NOTE } from "../../src-main/contract/review-terms";
import { useOverview } from "../files/overview";
import { ask, attempt } from "../shell/ask";
import { runCommand } from "../shell/commands";
import { counted } from "../shell/locale";
import { useChosenSet } from "../shell/state";
import { useAnswer } from "../shell/use-answer";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Checkbox, TextField } from "../ui/Field";
import { ProblemList } from "../ui/ProblemList";
import { showHistory, useReviewView } from "./state";

export function SignOffDialog({ close }: { close: () => void }): JSX.Element | null {
  const { id: weightSet, name } = useChosenSet("id", "name");
  const user = useOverview((state) => state.user);
  const { answer } = useAnswer("review.overview", { view: useReviewView() }, 0);
  const [reason, setReason] = useState("");
  if (!answer) return null;
  const { leaves, approved, flagged, unexplained, reasonsRequired, loss } = answer;
  const open = [
    approved < leaves && `${counted(leaves - approved, "leaf is", "leaves are")} not approved.`,
    loss && `Some expenditure reaches no leaf: ${loss}.`,
    flagged > 0 && `${counted(flagged, "flag is", "flags are")} open, and will be listed in the report.`,
    unexplained > 0 && `${counted(unexplained, "manual change has", "manual changes have")} no reason.`,
  ].flatMap((message) => (message ? { message } : []));

  async function run(): Promise<void> {
    if (reason.trim() !== "") await ask("review.giveReason", { to: { weightSet }, reason });
    await ask("review.signOff", { weightSet });
    close();
  }
  function showUnexplained(): void {
    showHistory({ withoutReason: true });
    close();
  }

  return (
    <Dialog
      title={`Sign off ${name}`}
      description={`It is signed as ${user}, with the comparison in view. Its weights and classification are then read-only until it is reopened, and its report is kept as it stands now.`}
      onClose={close}
      action={{ label: "Sign off", run }}
      extra={
        <>
          <Button onClick={() => runCommand("file.user")}>Change name…</Button>
          {unexplained > 0 && <Button onClick={showUnexplained}>Show those changes</Button>}
        </>
      }
    >
      {open.length > 0 ? <ProblemList notes problems={open} /> : <p>Every leaf is approved, and no flag is open.</p>}
      {unexplained > 0 && (
        <TextField
          label={unexplained === 1 ? "Reason for that change" : "One reason for all those changes"}
          value={reason}
          onChange={setReason}
          maxLength={LONGEST_NOTE}
        />
      )}
      <Checkbox
        label="In this project, require a reason for every manual change before sign-off"
        checked={reasonsRequired}
        onChange={(required) => attempt(ask("review.requireReasons", { required }))}
      />
    </Dialog>
  );
}
