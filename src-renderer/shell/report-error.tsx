import { Cancelled, Refusal } from "../../src-main/contract/problem";
import { Dialog } from "../ui/Dialog";
import { ProblemList } from "../ui/ProblemList";
import { openDialog } from "./dialogs";
import { FaultDetails } from "./FaultDetails";
import { notify } from "./Notices";

const LONGEST_NOTICE = 240;

let showingFault = false;

/** Tells the user why something did not happen: a refusal in its own words, and a fault with details to copy. */
export function reportError(error: unknown): void {
  if (error instanceof Cancelled) {
    notify("Cancelled. Nothing was changed.");
  } else if (error instanceof Refusal) {
    if (error.problems.length === 1 && error.message.length <= LONGEST_NOTICE) return notify(error.message, "bad");
    void openDialog((close) => (
      <Dialog title="Nothing was changed" onClose={close}>
        <ProblemList problems={error.problems} />
      </Dialog>
    ));
  } else if (!showingFault) {
    showingFault = true;
    void openDialog((close) => (
      <Dialog title="Something went wrong" onClose={close}>
        <FaultDetails error={error} />
      </Dialog>
    )).then(() => (showingFault = false));
  }
}
