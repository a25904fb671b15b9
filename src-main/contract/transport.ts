import type { DecimalMark } from "./number-format";
import type { Problem, Revisions } from "./problem";
import type { ProjectSummary } from "./summary";

export type Reply<Answer = unknown> =
  | { outcome: "done"; answer: Answer; summary?: ProjectSummary }
  | { outcome: "refused"; problems: Problem[]; revisions?: Revisions }
  | { outcome: "cancelled" }
  | { outcome: "failed"; message: string; details: string };

export type AppEvent =
  | { type: "changed"; summary: ProjectSummary }
  /** `fraction` is null when the work has ended. */
  | { type: "progress"; label: string; fraction: number | null }
  | { type: "notice"; message: string }
  /** The native menu asks the page to run one of its commands. */
  | { type: "command"; id: string }
  /** The user wants to close the desktop window. */
  | { type: "closing" }
  /** Files named on the command line or opened from the desktop. */
  | { type: "open"; files: ChosenFile[] };

export interface ChosenFile {
  handle: string;
  name: string;
}

export interface MenuItem {
  id: string;
  title: string;
  /** Such as `Mod+Shift+Z`, where Mod is Command on a Mac and Ctrl elsewhere, and the key is a `KeyboardEvent.key`. */
  shortcut?: string;
  enabled: boolean;
}

export interface Menu {
  title: string;
  /** A separator stands between groups. */
  groups: MenuItem[][];
}

/** All that the page asks of the program around it. Electron and the browser host each supply one. */
export interface Host {
  kind: "desktop" | "browser";
  request(name: string, params: unknown): Promise<Reply>;
  listen(listener: (event: AppEvent) => void): void;
  /** Stops the long work in hand. */
  cancel(): void;
  /** Each chooser gives nothing when the user thinks better of it. */
  chooseFiles(purpose: "import" | "project"): Promise<ChosenFile[]>;
  adoptFiles(dropped: File[]): Promise<ChosenFile[]>;
  chooseDestination(purpose: "export" | "project", suggestedName: string): Promise<ChosenFile | null>;
  /** Hands a written export to the user: a download in the browser host. */
  deliver(file: ChosenFile): Promise<void>;
  /** Prints the page to a file that the user chooses, and answers with its name. A browser has this in its own dialog. */
  savePdf?(suggestedName: string): Promise<Reply<string>>;
  /** The decimal mark of the system's regional format, where the host can tell. */
  regionalMark(): Promise<DecimalMark | null>;
  setMenus(menus: Menu[]): void;
  setTitle(title: string, edited: boolean): void;
  /** Says whether closing the window could lose anything. Only then is a `closing` event sent first. */
  guardClosing(guarded: boolean): void;
  /** Answers a `closing` event, once unsaved work has been dealt with or the user has chosen to stay. */
  answerClosing(agreed: boolean): void;
}
