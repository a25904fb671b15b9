import { randomUUID } from "node:crypto";
import type { FixedSettings } from "../../contract/import-settings";
import type { ImportItem } from "../../contract/importing";
import type { Choices } from "../../contract/importing-plan";
import { type Problem, Refusal } from "../../contract/problem";
import type { ChosenFile } from "../../contract/transport";
import type { Reading } from "../../import/reading";
import { openSource } from "../../import/source";
import type { Document } from "../../project/document";
import { recall } from "../../project/importing/memory";
import type { Workspace } from "../workspace";
import { guessInContext } from "./guess-in-context";
import { OpenFile } from "./open-file";

const PASTED = "Pasted table";

export interface ReadFile {
  file: string;
  name: string;
  path: string | null;
  fixed: FixedSettings;
  choices: Choices;
  remembered: boolean;
  /** Of the file as detected with nothing fixed, which is how the next one will be recognised. */
  signature: string;
  /** Null where it cannot be opened, and `problems` says why. */
  reading: Reading | null;
  problems: Problem[];
}

/** The files that the import dialog has before it. */
export class Desk {
  readonly #workspace: Workspace;
  readonly #open = new Map<string, OpenFile | Refusal>();
  readonly #pasted = new Map<string, string>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  paste(text: string): ChosenFile {
    if (text.trim() === "") throw new Refusal("The clipboard holds no text. Copy a table, with its header row.");
    const handle = randomUUID();
    this.#pasted.set(handle, text);
    return { handle, name: PASTED };
  }

  clear(): void {
    this.#open.clear();
    this.#pasted.clear();
  }

  async read(document: Document, items: readonly ImportItem[], whole: boolean): Promise<ReadFile[]> {
    const files: ReadFile[] = [];
    for (const item of items) files.push(await this.#readAlone(document, item));
    const alone = files.flatMap(({ reading }) => reading ?? []);
    for (const file of files) {
      const open = this.#open.get(file.file);
      if (!file.reading || !(open instanceof OpenFile)) continue;
      const guess = guessInContext(document, file.reading, alone);
      const fixed = { ...file.fixed, ...guess };
      let reading = await open.readKnown(fixed);
      if (whole && !reading.whole)
        reading = await this.#workspace.withProgress(`Reading ${file.name}`, (report) => open.readWhole(fixed, report));
      file.reading = { ...reading, guessed: [...reading.guessed, ...(Object.keys(guess) as Reading["guessed"])] };
      file.problems = reading.problems;
    }
    return files;
  }

  async #readAlone(document: Document, { file, fixed, choices }: ImportItem): Promise<ReadFile> {
    const text = this.#pasted.get(file);
    const given = text === undefined ? this.#workspace.file(file, "read") : { name: PASTED, text };
    const { name } = given;
    const open = this.#open.get(file) ?? (await this.#opened(given));
    this.#open.set(file, open);
    const known = { file, name, path: "path" in given ? given.path : null };
    if (open instanceof Refusal)
      return {
        ...known,
        fixed: {},
        choices: {},
        remembered: false,
        signature: "",
        reading: null,
        problems: open.problems,
      };

    const { signature } = await open.readStart({});
    const memory = recall(document.importMemory, signature, name);
    const settled = { fixed: fixed ?? memory?.fixed ?? {}, choices: choices ?? memory?.choices ?? {} };
    const remembered = !fixed && Object.keys({ ...memory?.fixed, ...memory?.choices }).length > 0;
    return { ...known, ...settled, remembered, signature, reading: await open.readStart(settled.fixed), problems: [] };
  }

  #opened(given: Parameters<typeof openSource>[0]): Promise<OpenFile | Refusal> {
    return this.#workspace.withProgress(`Opening ${given.name}`, async () => {
      try {
        return new OpenFile(await openSource(given));
      } catch (error) {
        if (error instanceof Refusal) return error;
        throw error;
      }
    });
  }
}
