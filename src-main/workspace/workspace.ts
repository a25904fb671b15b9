import { randomUUID } from "node:crypto";
import { basename } from "node:path";
import { Cancelled, Refusal, type ReportProgress } from "../contract/problem";
import type { AppEvent, ChosenFile } from "../contract/transport";
import type { Document } from "../project/document";
import { type Change, type Project, Store } from "../project/store";

/** What a host gives the workspace. */
export interface Surroundings {
  emit(event: AppEvent): void;
  /** Whether the user has cancelled the work in hand. */
  cancelled(): boolean;
  /** Holds the settings, the recovery journals and the log. */
  dataFolder: string;
  /** Names this run's recovery journal. A restarted worker is given the same one, and takes the work up from it. */
  run?: string;
  samples?: Record<"prices" | "portfolio", () => Document>;
}

export interface GrantedFile {
  path: string;
  name: string;
  access: "read" | "write";
}

export interface OpenProject {
  session: number;
  name: string;
  store: Store;
}

/** Often enough for a smooth bar, without flooding the page with events. */
const PROGRESS_INTERVAL_MS = 50;

/** The state that all handlers share: the open project, and the files that the user has chosen. */
export class Workspace {
  readonly surroundings: Surroundings;
  /** Null on the start screen. */
  open: OpenProject | null = null;
  /** The name that changes are recorded under. */
  user = "";
  /** Set while a request that the user has confirmed is carried out. */
  confirmation: { reason: string } | null = null;
  /** Files that were imported, which an export must not replace unasked. */
  readonly sourcePaths = new Set<string>();
  /** Each is called after a request that changed the project, and the reply waits for it. */
  readonly changeListeners: (() => Promise<void>)[] = [];
  readonly #files = new Map<string, GrantedFile>();
  #sessions = Date.now();

  constructor(surroundings: Surroundings) {
    this.surroundings = surroundings;
  }

  get store(): Store {
    if (!this.open) throw new Refusal("No project is open.");
    return this.open.store;
  }

  get document(): Document {
    return this.store.project.document;
  }

  /** Replaces the open project. `saved` is false for work that is in no file yet. */
  begin(project: Project, name: string, saved = true): void {
    this.open = { session: this.#sessions++, name, store: new Store(project, () => this.user, saved) };
  }

  apply(change: Change): void {
    const { confirmation } = this;
    this.store.apply(
      confirmation ? { ...change, confirmed: true, reason: confirmation.reason || change.reason } : change,
    );
  }

  /** A host calls this once the user has chosen a file. No request can, so the page cannot name a path. */
  grant(path: string, access: GrantedFile["access"], name = basename(path)): ChosenFile {
    const handle = randomUUID();
    this.#files.set(handle, { path, name, access });
    return { handle, name };
  }

  file(handle: string, access: GrantedFile["access"]): GrantedFile {
    const file = this.#files.get(handle);
    if (file?.access !== access) throw new Refusal("That file is no longer available. Choose it again.");
    return file;
  }

  /** Runs long work with a progress bar and a way to cancel it. */
  async withProgress<Result>(
    label: string,
    work: (report: ReportProgress) => Result | Promise<Result>,
  ): Promise<Result> {
    const { surroundings } = this;
    let reported = performance.now();
    surroundings.emit({ type: "progress", label, fraction: 0 });
    try {
      return await work((fraction) => {
        if (surroundings.cancelled()) throw new Cancelled();
        if (performance.now() - reported < PROGRESS_INTERVAL_MS) return;
        reported = performance.now();
        surroundings.emit({ type: "progress", label, fraction });
      });
    } finally {
      surroundings.emit({ type: "progress", label, fraction: null });
    }
  }
}
