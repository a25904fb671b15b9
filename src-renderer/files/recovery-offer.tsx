import type { RecoverableWork } from "../../src-main/contract/files";
import { openDialog } from "../shell/dialogs";
import { isProjectOpen } from "../shell/state";
import { Dialog } from "../ui/Dialog";
import { refreshOverview, useOverview } from "./overview";
import { RecoveryList } from "./RecoveryList";

async function askToRecover(): Promise<RecoverableWork | undefined> {
  await refreshOverview();
  if (isProjectOpen() || useOverview.getState().recoverable.length === 0) return undefined;
  return openDialog<RecoverableWork>((close) => (
    <Dialog
      title="Recover unsaved work?"
      description="Weighbridge stopped before this was saved. It stays on the start screen until you recover or discard it."
      onClose={close}
    >
      <RecoveryList onDone={close} />
    </Dialog>
  ));
}

/** It is a dialog because after a crash the user may double-click the project, and never see the start screen. */
export class RecoveryOffer {
  #unanswered: Promise<RecoverableWork | undefined> | undefined;

  async make(): Promise<void> {
    this.#unanswered = askToRecover().finally(() => (this.#unanswered = undefined));
    await this.#unanswered;
  }

  /** Waits for the user, if the offer is still open, and gives the work that they then recovered. */
  async recovered(): Promise<RecoverableWork | undefined> {
    return this.#unanswered;
  }
}
