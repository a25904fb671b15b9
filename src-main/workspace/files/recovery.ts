import { randomUUID } from "node:crypto";
import { existsSync, rmSync } from "node:fs";
import type { RecoverableWork } from "../../contract/files";
import { Refusal } from "../../contract/problem";
import { abandonedJournals, journalPath } from "../../storage/abandoned-journals";
import { Journal, replayJournal, type Work } from "../../storage/journal";
import { detailsOf, logError } from "../../storage/log";
import type { ProjectFile } from "../../storage/project-file";
import type { OpenProject, Workspace } from "../workspace";

/** Keeps the open project in this run's journal, and brings work back from the journals of runs that ended. */
export class Recovery {
  readonly #workspace: Workspace;
  readonly #files: WeakMap<OpenProject, ProjectFile>;
  readonly #journal: Journal;
  #recorded: OpenProject | null = null;
  #failing = false;

  constructor(workspace: Workspace, files: WeakMap<OpenProject, ProjectFile>) {
    const { dataFolder, run = randomUUID() } = workspace.surroundings;
    this.#workspace = workspace;
    this.#files = files;
    this.#journal = new Journal(journalPath(dataFolder, run));
    // This run has a journal already only when its worker has died and this is the one that replaces it.
    if (existsSync(this.#journal.path)) this.#restoreFrom(this.#journal.path);
    workspace.changeListeners.push(() => this.record());
  }

  /** Brings the journal up to date. Where that fails the edit stands, and the user is told that it is not safe. */
  async record(): Promise<void> {
    const { open, surroundings } = this.#workspace;
    try {
      if (open) await this.#journal.record(this.#workOf(open), open !== this.#recorded);
      else this.#journal.remove();
      this.#recorded = open;
      this.#failing = false;
    } catch (error) {
      if (this.#failing) return;
      this.#failing = true;
      if (!(error instanceof Refusal)) logError(surroundings.dataFolder, "journal", detailsOf(error));
      const cause = error instanceof Refusal ? error.problems[0].message : String(error);
      const message = `Save often: no recovery copy can be kept in ${surroundings.dataFolder}. ${cause}`;
      surroundings.emit({ type: "notice", message });
    }
  }

  offers(): RecoverableWork[] {
    return this.#abandoned().map(({ id, name, when, file }) => ({ id, name, when, path: file?.path ?? null }));
  }

  async recover(id: string): Promise<void> {
    const path = this.#pathOf(id);
    this.#restoreFrom(path);
    await this.record();
    if (!this.#failing) rmSync(path, { force: true });
  }

  discard(id: string): void {
    rmSync(this.#pathOf(id), { force: true });
  }

  #workOf(open: OpenProject): Work {
    const { project, edited } = open.store;
    return { project, edited, name: open.name, file: this.#files.get(open) ?? null };
  }

  #abandoned(): ReturnType<typeof abandonedJournals> {
    return abandonedJournals(this.#workspace.surroundings.dataFolder, this.#journal.path);
  }

  #pathOf(id: string): string {
    const found = this.#abandoned().find((journal) => journal.id === id);
    if (!found) throw new Refusal("That work has been recovered or discarded already.");
    return found.path;
  }

  #restoreFrom(path: string): void {
    const work = replayJournal(path);
    if (!work) throw new Refusal("The recovery copy is damaged, and nothing can be read from it.");
    const workspace = this.#workspace;
    workspace.begin(work.project, work.name, !work.edited);
    if (work.file) this.#files.set(workspace.open!, work.file);
    if (work.complete) return;
    const message = "Part of the recovery copy is damaged. Check the history: the latest changes are missing.";
    workspace.surroundings.emit({ type: "notice", message });
  }
}
