import { randomUUID } from "node:crypto";
import { Refusal } from "../../contract/problem";
import type { ChosenFile } from "../../contract/transport";
import { openSource } from "../../import/source";
import type { Document } from "../../project/document";
import { recall } from "../../project/importing/memory";
import type { Workspace } from "../workspace";
import { companionSheets } from "./companion-sheets";
import { OpenFile } from "./open-file";

const PASTED = "Pasted table";

export interface Entry {
  name: string;
  path: string | null;
  /** Or why it cannot be opened. */
  open: OpenFile | Refusal;
  /** For a further sheet of a workbook: which, and the workbook's own entry. */
  within: { sheet: string; workbook: Entry } | null;
}

/** The files, sheets and pasted tables that the import dialog has before it, by handle. */
export class Desk {
  readonly #workspace: Workspace;
  readonly #entries = new Map<string, Entry>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  async entry(handle: string): Promise<Entry> {
    if (!this.#entries.has(handle)) {
      const { name, path } = this.#workspace.file(handle, "read");
      this.#entries.set(handle, { name, path, open: await this.#opened({ name, path }), within: null });
    }
    return this.#entries.get(handle)!;
  }

  async paste(text: string): Promise<ChosenFile> {
    if (text.trim() === "") throw new Refusal("The clipboard holds no text. Copy a table, with its header row.");
    return this.#add({ name: PASTED, path: null, open: await this.#opened({ name: PASTED, text }), within: null });
  }

  async addSheet(handle: string, sheet: string): Promise<ChosenFile> {
    const entry = await this.entry(handle);
    const workbook = entry.within?.workbook ?? entry;
    const { name, path, open } = workbook;
    if (open instanceof Refusal) throw open;
    const own = new OpenFile(open.source, { sheet });
    return this.#add({ name: `${sheet} (${name})`, path, open: own, within: { sheet, workbook } });
  }

  /** The file, and the further sheets that were read from the last workbook of its layout, or else that go with it. */
  async withUsualSheets(document: Document, handle: string): Promise<ChosenFile[]> {
    const entry = await this.entry(handle);
    const { name, open } = entry;
    const files = [{ handle, name }];
    if (open instanceof Refusal || open.source.format !== "workbook") return files;
    const first = await open.readStart({});
    const sheets = recall(document.importMemory, first.signature, name)?.sheets ?? (await companionSheets(open, first));
    // With its own sheet given, the first no longer notes that the others are left unread.
    if (sheets.length > 0) entry.open = new OpenFile(open.source, { sheet: first.settings.sheet });
    for (const sheet of sheets) files.push(await this.addSheet(handle, sheet));
    return files;
  }

  clear(): void {
    this.#entries.clear();
  }

  #add(entry: Entry): ChosenFile {
    const handle = randomUUID();
    this.#entries.set(handle, entry);
    return { handle, name: entry.name };
  }

  #opened(given: Parameters<typeof openSource>[0]): Promise<OpenFile | Refusal> {
    return this.#workspace.withProgress(`Opening ${given.name}`, async (report) => {
      const source = await openSource(given).catch((error: unknown) => {
        if (error instanceof Refusal) return error;
        throw error;
      });
      report(1);
      return source instanceof Refusal ? source : new OpenFile(source);
    });
  }
}
