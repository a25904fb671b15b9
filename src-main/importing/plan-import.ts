import type { FilePlacement } from "../contract/importing-plan";
import { type Problem, Refusal } from "../contract/problem";
import { codesIn, type Reading } from "../import/reading";
import type { Document } from "../project/document";
import { CODES_REMEMBERED, withRemembered } from "../project/importing/memory";
import { applyReviewRules } from "../project/review/rules";
import { type Change, checkTree } from "../project/store";
import { isBlocked, PendingFile, type PlacedSet, type Tables } from "./place/pending-file";
import { placeFiles } from "./place/place-files";
import type { StructureEdits } from "./place/shaping";
import { type ImportInput, type ReadInput, readInputs, type ReadOptions } from "./read-inputs";
import { earlierCopyOf } from "./same-file";

export interface PlanOptions extends ReadOptions {
  shaping?: StructureEdits;
}

export interface PlannedFile extends ReadInput {
  /** What the file yields, with any codes repaired. Null where it cannot be opened. */
  tables: Tables | null;
  placement: FilePlacement;
  /** What was assumed or left out, in reading it and in placing it. */
  notes: Problem[];
  /** The weight sets that it made or replaced. */
  sets: PlacedSet[];
}

export interface PlannedImport {
  before: Document;
  files: PlannedFile[];
  /** False while a long file has been read only in part. */
  whole: boolean;
  /** Whether nothing that is known so far stands in the way. */
  ready: boolean;
  /** Why the project would refuse the files taken together. */
  problems: Problem[];
  /** Null unless the files were read whole and can be imported. */
  change: Change | null;
}

const isReadable = ({ reading, problems }: ReadInput): boolean => problems.length === 0 && !reading?.questions.length;

function tablesOf({ classification, versions, weights, indexes, prices, table }: Reading): Tables {
  return { classification, versions, weights, series: indexes ?? prices, table };
}

/** One file may be given twice, in two roles. */
function unreadNotes({ file, role, reading }: ReadInput, all: readonly ReadInput[]): Problem[] {
  if (all.some((other) => other.file.path === file.path && other.role !== role)) return [];
  const unread = role === "indexes" ? "weights" : "indexes";
  if (!role || !reading?.unread.includes(unread)) return [];
  const given = role === "structure" ? "classification" : role;
  return [
    { file: file.name, message: `It is read for its ${given}, so the ${unread} that it also holds are not used.` },
  ];
}

function plannedFile(input: ReadInput, all: readonly ReadInput[], pending?: PendingFile): PlannedFile {
  const { reading, problems } = input;
  return {
    ...input,
    tables: pending?.tables ?? (reading && tablesOf(reading)),
    placement: pending?.placement ?? { decisions: [], start: null, effects: [], problems },
    notes: [
      ...(reading?.notes ?? []),
      ...(input.inContext ?? []),
      ...unreadNotes(input, all),
      ...(pending?.notes ?? []),
    ],
    sets: pending?.sets ?? [],
  };
}

/** A role that detection finds anyway is not kept: a file of another kind may have the same layout. */
function withFilesRemembered(document: Document, inputs: readonly ReadInput[]): Document {
  const importMemory = inputs.reduce((memory, { detected, reading, file, role, fixed, choices }) => {
    if (!detected) return memory;
    const sheets = inputs.flatMap(({ file: { within } }) => (within?.workbook === file ? within.sheet : []));
    // A sheet that was given by its number is kept by its name.
    const kept = { ...fixed, ...(fixed.sheet && { sheet: reading!.settings.sheet }) };
    if (role && detected.settings.holds.includes(fixed.holds![0])) delete kept.holds;
    const codes = codesIn(reading!).slice(0, CODES_REMEMBERED);
    return withRemembered(memory, {
      signature: detected.signatures[0],
      name: file.name,
      fixed: kept,
      choices,
      sheets,
      codes,
    });
  }, document.importMemory);
  return { ...document, importMemory };
}

/** The limits, locks and sign-offs for which the project's store would refuse the change. */
function refusalOf(before: Document, { document }: Change): Problem[] {
  try {
    if (document.classification !== before.classification) document.classification.versions.forEach(checkTree);
    applyReviewRules(before, document);
    return [];
  } catch (error) {
    if (error instanceof Refusal) return error.problems;
    throw error;
  }
}

/** The one way from files to a document: it reads them, and finds what they would change. It changes nothing. */
export async function planImport(
  before: Document,
  inputs: readonly ImportInput[],
  options: PlanOptions,
): Promise<PlannedImport> {
  const read = await readInputs(before, inputs, options);
  const whole = read.every(({ reading }) => reading?.whole ?? true);
  // Without its classification, what the other files would do is unknown.
  const lacksTree = read.some(
    (input) =>
      !isReadable(input) && (input.role === "structure" || input.reading?.settings.holds[0] === "classification"),
  );
  const copies = new Map(read.map((input) => [input, earlierCopyOf(input, read)]));
  const distinct = read.filter((input) => !copies.get(input));
  const pending = new Map(
    (whole && !lacksTree ? distinct.filter(isReadable) : []).map((input) => {
      const { file, reading, labels, choices } = input;
      return [input, new PendingFile(file.name, { ...tablesOf(reading!), labels }, choices)];
    }),
  );
  const place = (): Change => placeFiles(before, [...pending.values()], options.shaping ?? {});
  const placed = await (options.withProgress?.("Finding what changes", place) ?? place());
  const files = read.map((input) => {
    const [file, original] = [plannedFile(input, read, pending.get(input)), copies.get(input)];
    if (!original) return file;
    const message = `It is the same as ${original.file.name}, which is chosen already, so it is imported only once.`;
    return { ...file, notes: [{ file: input.file.name, message }] };
  });
  const ready = read.every(isReadable) && ![...pending.values()].some(isBlocked);
  if (!whole || !ready) return { before, files, whole, ready, problems: [], change: null };

  const change = { ...placed, document: withFilesRemembered(placed.document, read) };
  const problems = refusalOf(before, change);
  return { before, files, whole, ready: problems.length === 0, problems, change: problems.length > 0 ? null : change };
}

/** All that holds one file up. A question comes with its answers as offers. */
export function obstaclesOf({ file: { name: file }, reading, placement }: PlannedFile): Problem[] {
  return [
    ...placement.problems,
    ...(reading?.questions ?? []).map(({ message, line, choices }) => ({ file, line, message, offers: choices })),
    ...placement.decisions
      .filter(({ chosen }) => chosen < 0)
      .map(({ cause, label, options }) => ({ file, message: cause ?? label, offers: options })),
  ];
}

/** The change that a plan makes, for a store to apply as one step. It throws all that stands in the way. */
export function changeOf({ files, problems, change }: PlannedImport): Change {
  if (!change) throw new Refusal([...files.flatMap(obstaclesOf), ...problems]);
  return change;
}
