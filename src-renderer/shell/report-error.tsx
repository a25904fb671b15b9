import { Cancelled, Refusal } from "../../src-main/contract/problem";
import { Dialog } from "../ui/Dialog";
import { ProblemList } from "../ui/ProblemList";
import { openDialog, useDialogs } from "./dialogs";
import { FaultDetails } from "./FaultDetails";
import { notify } from "./Notices";

/** In characters. A longer refusal could not be read before the notice goes, so it gets a dialog. */
const LONGEST_NOTICE = 240;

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
  } else if (!useDialogs.getState().showsFault) {
    useDialogs.setState({ showsFault: true });
    void openDialog((close) => (
      <Dialog title="Something went wrong" onClose={close}>
        <FaultDetails error={error} />
      </Dialog>
    )).then(() => useDialogs.setState({ showsFault: false }));
  }
}
