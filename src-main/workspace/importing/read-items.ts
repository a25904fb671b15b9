import type { FixedSettings } from "../../contract/import-settings";
import type { ImportItem } from "../../contract/importing";
import type { Choices } from "../../contract/importing-plan";
import { type Problem, Refusal } from "../../contract/problem";
import type { Reading } from "../../import/reading";
import type { Document } from "../../project/document";
import { recall } from "../../project/importing/memory";
import type { Workspace } from "../workspace";
import type { Desk, Entry } from "./desk";
import { guessInContext } from "./guess-in-context";
import type { OpenFile } from "./open-file";

export interface ReadFile {
  file: string;
  entry: Entry;
  fixed: FixedSettings;
  choices: Choices;
  remembered: boolean;
  /** Of the file as detected with nothing fixed, which is how the next one will be recognised. */
  signature: string;
  /** Null where it cannot be opened, and `problems` says why. */
  reading: Reading | null;
  problems: Problem[];
  /** By code. They are read only where there is no classification to give them. */
  labels?: ReadonlyMap<string, string>;
}

async function readAlone(document: Document, entry: Entry, { file, fixed, choices }: ImportItem): Promise<ReadFile> {
  const { open, name } = entry;
  if (open instanceof Refusal) {
    const { problems } = open;
    return { file, entry, fixed: {}, choices: {}, remembered: false, signature: "", reading: null, problems };
  }
  const { signature } = await open.readStart({});
  const memory = recall(document.importMemory, signature, name);
  const settled = { fixed: fixed ?? memory?.fixed ?? {}, choices: choices ?? memory?.choices ?? {} };
  const remembered = !fixed && Object.keys({ ...memory?.fixed, ...memory?.choices }).length > 0;
  return { file, entry, ...settled, remembered, signature, reading: await open.readStart(settled.fixed), problems: [] };
}

/** A file of figures often names its series too. A long one is not read a second time for that. */
async function labelsIn(open: OpenFile, fixed: FixedSettings, { settings }: Reading): Promise<ReadFile["labels"]> {
  if (settings.holds.includes("table") || settings.holds.includes("prices")) return undefined;
  const { classification, whole } = await open.readStart({
    ...fixed,
    holds: ["classification", ...settings.holds],
    shape: "flat",
  });
  return whole && classification
    ? new Map(classification.codes.map((code, at) => [code, classification.labels[at]]))
    : undefined;
}

/** Reads each file by itself, and then again in the light of the project and of the others. */
export async function readItems(
  workspace: Workspace,
  desk: Desk,
  document: Document,
  { items, whole }: { items: readonly ImportItem[]; whole: boolean },
): Promise<ReadFile[]> {
  const files: ReadFile[] = [];
  for (const item of items) files.push(await readAlone(document, await desk.entry(item.file), item));
  const alone = files.flatMap(({ reading }) => reading ?? []);
  const classified =
    document.classification.order.length > 0 || alone.some(({ settings }) => settings.holds.includes("classification"));
  for (const file of files) {
    const { open, name } = file.entry;
    if (!file.reading || open instanceof Refusal) continue;
    const guess = guessInContext(document, file.reading, alone);
    const fixed = { ...file.fixed, ...guess };
    let reading = await open.readKnown(fixed);
    if (whole && !reading.whole)
      reading = await workspace.withProgress(`Reading ${name}`, (report) => open.readWhole(fixed, report));
    file.reading = reading;
    file.problems = reading.problems;
    if (!classified) file.labels = await labelsIn(open, fixed, reading);
  }
  return files;
}
