import type { Choices } from "../contract/import-choices";
import {
  type Content,
  type FileRole,
  type FixedSettings,
  type Question,
  withChoice,
} from "../contract/import-settings";
import { type Problem, Refusal, type ReportProgress } from "../contract/problem";
import { quoted } from "../import/cells/text";
import { codesIn, type Reading } from "../import/reading";
import type { Document } from "../project/document";
import { recall } from "../project/importing/memory";
import { treeOf } from "../project/tree";
import { matchingCodeColumn } from "./code-column";
import { guessInContext } from "./guess-in-context";
import type { InputFile } from "./input-file";
import type { OpenFile } from "./open-file";
import { codeOverlap } from "./place/place-series";

export interface FileSettings {
  fixed: FixedSettings;
  choices: Choices;
}

/** Where `fixed` or `choices` is left out, the project's memory of the file's layout supplies it. */
export interface ImportInput extends Partial<FileSettings> {
  file: InputFile;
  role?: FileRole;
  /** Laid over the others, as a script's flags are laid over what the project remembers. */
  overrides?: FileSettings;
}

export interface ReadOptions {
  /** Without it, only the start of a long file is read. */
  whole: boolean;
  /** Whether the project's memory of layouts is used and kept. That takes one more reading of each file's start. */
  remember: boolean;
  /** Whether someone is there to answer a confirmation. Otherwise it is a warning. */
  interactive?: boolean;
  withProgress?: <Result>(label: string, work: (report: ReportProgress) => Result | Promise<Result>) => Promise<Result>;
}

export interface ReadInput extends FileSettings {
  file: InputFile;
  role?: FileRole;
  /** The name of the earlier file whose settings it takes, if any. */
  remembered: string | null;
  /** The file as detected with nothing fixed, which is how the next one will be recognised. Null without `remember`. */
  detected: Reading | null;
  /** Null where it cannot be opened, and `problems` says why. */
  reading: Reading | null;
  problems: Problem[];
  /** Notes on what the project and the other files showed about it. */
  inContext?: Problem[];
  /** By code. They are read only where there is no classification to give them. */
  labels?: ReadonlyMap<string, string>;
}

const HOLDS: Record<FileRole, Content[]> = {
  structure: ["classification", "weights"],
  weights: ["weights"],
  indexes: ["indexes"],
  prices: ["prices"],
  table: ["table"],
};

/** A column that is named for a role takes that role from the column that had it. */
function overridden(fixed: FixedSettings, overrides: FixedSettings = {}): FixedSettings {
  const named = new Set(overrides.roles?.map(({ role }) => role));
  const roles = fixed.roles?.filter(({ role }) => role === "ignore" || !named.has(role));
  return withChoice({ ...fixed, ...(roles && { roles }) }, overrides);
}

async function withSettings(document: Document, input: ImportInput, remember: boolean): Promise<ReadInput> {
  const { file, role, overrides } = input;
  const { open, name } = file;
  const unread = { file, role, remembered: null, detected: null, reading: null };
  if (open instanceof Refusal) return { ...unread, fixed: {}, choices: {}, problems: open.problems };
  const detected = remember ? await open.readStart({}) : null;
  const memory =
    detected &&
    recall(document.importMemory, {
      signatures: detected.signatures,
      name,
      codes: codesIn(detected),
      content: role && HOLDS[role][0],
    });
  return {
    ...unread,
    detected,
    fixed: {
      ...overridden({ ...(input.fixed ?? memory?.fixed) }, overrides?.fixed),
      ...(role && { holds: HOLDS[role] }),
    },
    choices: { ...(input.choices ?? memory?.choices), ...overrides?.choices },
    remembered:
      memory && !input.fixed && Object.keys({ ...memory.fixed, ...memory.choices }).length > 0 ? memory.name : null,
    problems: [],
  };
}

/** A file of figures often names its series too. A long one is not read a second time for that. */
async function labelsIn(open: OpenFile, fixed: FixedSettings, { settings }: Reading): Promise<ReadInput["labels"]> {
  if (settings.holds.includes("table") || settings.holds.includes("prices")) return undefined;
  const { classification, whole } = await open.readStart({
    ...fixed,
    sheet: settings.sheet,
    holds: ["classification", ...settings.holds],
    shape: "flat",
  });
  return whole && classification
    ? new Map(classification.codes.map((code, at) => [code, classification.labels[at]]))
    : undefined;
}

/** One answer about damaged codes serves for those that the file itself shows, and for those that others show. */
function settingsOf({ fixed, choices: { repair } }: ReadInput): FixedSettings {
  return repair === undefined ? fixed : { restoreZeros: repair, ...fixed };
}

/** A file of weights counts even where it cannot be read yet. */
function givesWeights({ role, reading, choices }: ReadInput): boolean {
  if (choices.weights === "scenario" || role === "indexes") return false;
  return role === "weights" || (reading?.weights ?? []).some(({ weights }) => weights.some((weight) => weight >= 0));
}

/** Each confirmation becomes a question, or else a warning. */
function withConfirmations(reading: Reading, file: string, isAsked: (question: Question) => boolean): Reading {
  const { confirmations, questions, notes } = reading;
  const asked = confirmations.filter((question) => question.choices.length > 1 && isAsked(question));
  const warnings = confirmations
    .filter((question) => !asked.includes(question))
    .map(({ message, line, choices }): Problem => ({
      file,
      line,
      message,
      warning: true,
      offers: choices.slice(1),
    }));
  return { ...reading, questions: [...questions, ...asked], notes: [...notes, ...warnings] };
}

/** Reads each file by itself, and then again in the light of the project and of the others. */
export async function readInputs(
  document: Document,
  inputs: readonly ImportInput[],
  { whole, remember, interactive, withProgress }: ReadOptions,
): Promise<ReadInput[]> {
  async function read(open: OpenFile, fixed: FixedSettings): Promise<Reading> {
    if (!whole) return open.readKnown(fixed);
    if (!withProgress) return open.readWhole(fixed);
    const known = await open.readKnown(fixed);
    return known.whole ? known : withProgress(`Reading ${open.source.name}`, (report) => open.readWhole(fixed, report));
  }

  const files: ReadInput[] = [];
  for (const input of inputs) files.push(await withSettings(document, input, remember));
  const opened = files.flatMap((input) => (input.file.open instanceof Refusal ? [] : { input, open: input.file.open }));
  // With its role named and no source to continue, nothing else bears on a file, so one reading will do.
  for (const { input, open } of opened)
    input.reading = await (input.role && document.sources.length === 0
      ? read(open, settingsOf(input))
      : open.readStart(settingsOf(input)));

  const alone = opened.map(({ input }) => input.reading!);
  const classified =
    treeOf(document).size > 0 ||
    files.some(({ role, reading }) => role === "structure" || reading?.settings.holds.includes("classification"));
  const weighted = files.some(givesWeights);
  for (const { input, open } of opened) {
    let fixed = { ...settingsOf(input), ...guessInContext(document, input.reading!, alone) };
    if (classified && !weighted && input.role === "indexes" && input.reading!.unread.includes("weights"))
      fixed.holds = ["weights", "indexes"];
    const isFree =
      !(fixed.holds ?? input.reading!.settings.holds).includes("classification") &&
      !fixed.roles?.some(({ role }) => role === "code");
    const column = isFree && !input.choices.codePattern ? matchingCodeColumn(document, input.reading!, alone) : null;
    if (column !== null && !fixed.roles?.some((named) => named.column === column)) {
      fixed = withChoice(fixed, { roles: [{ column, role: "code" }] });
      const message = `The codes are taken from the column ${quoted(column)}, which matches the classification.`;
      input.inContext = [{ file: input.file.name, message }];
    }
    const reading = await read(open, fixed);
    // Next month's indexes need no name to show what they are.
    const continues = document.sources.some(
      (source) => reading.indexes && source.data.kind !== "prices" && codeOverlap(source, reading.indexes) >= 0.5,
    );
    input.reading = withConfirmations(
      reading,
      open.source.name,
      ({ setting }) => interactive === true && !(continues && setting === "holds"),
    );
    input.problems = input.reading.problems;
    if (!classified && input.choices.listCodes !== false) input.labels = await labelsIn(open, fixed, input.reading);
  }
  return files;
}
