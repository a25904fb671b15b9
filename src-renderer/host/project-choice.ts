import { create } from "zustand";
import type { ChosenFile } from "../../src-main/contract/transport";

export interface PendingChoice {
  access: "read" | "write";
  suggestedName: string;
  settle(file: ChosenFile | null): void;
}

/** A browser's own dialogs give no path, so the page shows a chooser of projects while there is a choice to make. */
export const useProjectChoice = create<{ pending: PendingChoice | null }>(() => ({ pending: null }));

export function chooseProject(access: PendingChoice["access"], suggestedName = ""): Promise<ChosenFile | null> {
  useProjectChoice.getState().pending?.settle(null);
  return new Promise((resolve) => {
    const settle = (file: ChosenFile | null): void => {
      useProjectChoice.setState({ pending: null });
      resolve(file);
    };
    useProjectChoice.setState({ pending: { access, suggestedName, settle } });
  });
}
