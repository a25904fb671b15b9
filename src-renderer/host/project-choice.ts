import type { ChosenFile } from "../../src-main/contract/transport";

type ChooseProject = (access: "read" | "write", suggestedName: string) => Promise<ChosenFile | null>;

/** A browser's own dialogs give no path, so the browser host borrows a dialog of the page's to choose a project. */
export const projectChooser: { choose?: ChooseProject } = {};
