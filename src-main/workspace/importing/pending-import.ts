import { randomUUID } from "node:crypto";
import { Refusal } from "../../contract/problem";
import type { ChosenFile } from "../../contract/transport";
import { type InputFile, openInput, withSheet, withUsualSheets } from "../../importing/input-file";
import type { Document } from "../../project/document";
import type { Workspace } from "../workspace";

const PASTED = "Pasted table";

export function openWithProgress(workspace: Workspace, given: Parameters<typeof openInput>[0]): Promise<InputFile> {
  return workspace.withProgress(`Opening ${given.name}`, async (report) => {
    const file = await openInput(given);
    report(1);
    return file;
  });
}

/** The files, sheets and pasted tables that the import dialog has before it, by handle. */
export class PendingImport {
  readonly #workspace: Workspace;
  readonly #files = new Map<string, InputFile>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  async file(handle: string): Promise<InputFile> {
    if (!this.#files.has(handle)) {
      const { name, path } = this.#workspace.file(handle, "read");
      this.#files.set(handle, await openWithProgress(this.#workspace, { name, path }));
    }
    return this.#files.get(handle)!;
  }

  async paste(text: string): Promise<ChosenFile> {
    if (text.trim() === "") throw new Refusal("The clipboard holds no text. Copy a table, with its header row.");
    return this.#add(await openWithProgress(this.#workspace, { name: PASTED, text }));
  }

  async addSheet(handle: string, sheet: string): Promise<ChosenFile> {
    return this.#add(withSheet(await this.file(handle), sheet));
  }

  async withUsualSheets(document: Document, handle: string): Promise<ChosenFile[]> {
    const [first, ...sheets] = await withUsualSheets(document, await this.file(handle));
    return [this.#add(first, handle), ...sheets.map((sheet) => this.#add(sheet))];
  }

  clear(): void {
    this.#files.clear();
  }

  #add(file: InputFile, handle: string = randomUUID()): ChosenFile {
    this.#files.set(handle, file);
    return { handle, name: file.name };
  }
}
