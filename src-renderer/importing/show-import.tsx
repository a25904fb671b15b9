import type { ChosenFile } from "../../src-main/contract/transport";
import { ask, attempt } from "../shell/ask";
import { openDialog } from "../shell/dialogs";
import { ImportDialog, type Preset } from "./ImportDialog";
import { openFiles } from "./open-files";

/** Files may arrive from the desktop while the dialog is open. They wait their turn. */
let dialogs: Promise<unknown> = Promise.resolve();

export function showImport(chosen: ChosenFile[], preset?: Preset): void {
  if (chosen.length === 0) return;
  const shown = dialogs.then(async () => {
    try {
      const opened = await openFiles(chosen);
      await openDialog((close) => <ImportDialog chosen={opened} preset={preset} close={close} />);
    } finally {
      await ask("import.end", {});
    }
  });
  dialogs = Promise.allSettled([shown]);
  attempt(shown);
}
