import type { FilePlan, ImportPlan } from "../../contract/importing-plan";
import { type Problem, Refusal } from "../../contract/problem";
import { findDamagedCodes } from "../../import/damaged-codes";
import type { Reading } from "../../import/reading";
import type { Document } from "../../project/document";
import { Arrival, type Tables } from "../../project/importing/arrival";
import { importFiles, isHeldUp } from "../../project/importing/import-files";
import { withRemembered } from "../../project/importing/memory";
import { outcomeOf } from "../../project/indexes/calculation";
import { headlineOf } from "../../project/indexes/headline";
import { type Change, Store } from "../../project/store";
import { excerptsOf } from "./excerpts";
import { nameOfNewProject } from "./project-name";
import type { ReadFile } from "./read-items";

export interface Planned {
  plan: ImportPlan;
  /** Null unless the files were read whole and can be imported. */
  change: Change | null;
  /** What to call a project that begins with these files. */
  projectName: string;
}

const isReadable = ({ reading, problems }: ReadFile): boolean => problems.length === 0 && !reading?.questions.length;

function tablesOf({ classification, weights, indexes, prices, table }: Reading): Tables {
  return { classification, weights, series: indexes ?? prices, table };
}

function filePlanOf(
  { file, entry, fixed, choices, remembered, reading, problems }: ReadFile,
  arrival?: Arrival,
): FilePlan {
  const placement = arrival?.placement ?? { decisions: [], start: null, effects: [], problems };
  const workbook = (entry.within?.workbook ?? entry).name;
  const plan = { file, name: entry.name, workbook, fixed, choices, remembered, ...placement };
  if (!reading) return { ...plan, reading };
  const { settings, questions, notes, preview } = reading;
  return {
    ...plan,
    reading: { settings, questions, notes, preview, excerpts: excerptsOf(arrival?.tables ?? tablesOf(reading)) },
  };
}

function arrivalOf({ entry, reading, choices, labels }: ReadFile): Arrival {
  return new Arrival(entry.name, { ...tablesOf(reading!), labels }, choices);
}

function withFilesRemembered(document: Document, files: readonly ReadFile[]): Document {
  const importMemory = files.reduce((memory, { signature, entry, fixed, choices }) => {
    const sheets = files.flatMap(({ entry: { within } }) => (within?.workbook === entry ? within.sheet : []));
    return withRemembered(memory, { signature, name: entry.name, fixed, choices, sheets });
  }, document.importMemory);
  return { ...document, importMemory };
}

/** Locks, sign-offs and limits, as the project's own store would hold them. */
function refusalOf(document: Document, change: Change): Problem[] {
  try {
    new Store({ document, history: [] }, () => "").apply(change);
    return [];
  } catch (error) {
    if (error instanceof Refusal) return error.problems;
    throw error;
  }
}

export function planImport(document: Document, files: readonly ReadFile[]): Planned {
  const whole = files.every(({ reading }) => reading?.whole ?? true);
  // Without its classification, what the other files would do is unknown.
  const lacksTree = files.some((file) => !isReadable(file) && file.reading?.settings.holds.includes("classification"));
  const arrivals = new Map(
    (whole && !lacksTree ? files.filter(isReadable) : []).map((file) => [file, arrivalOf(file)]),
  );
  const all = [...arrivals.values()];
  const imported = importFiles(document, all, findDamagedCodes);
  const plan: ImportPlan = {
    files: files.map((file) => filePlanOf(file, arrivals.get(file))),
    whole,
    ready: files.every(isReadable) && !all.some(isHeldUp),
    problems: [],
    warnings: [],
    headline: null,
  };
  const treeFirst = [...files.filter(({ reading }) => reading?.classification), ...files];
  const names = treeFirst.map(({ entry }) => (entry.within?.workbook ?? entry).name);
  const projectName = nameOfNewProject(names, imported.document);
  if (!whole || !plan.ready) return { plan, change: null, projectName };

  const change = { ...imported, document: withFilesRemembered(imported.document, files) };
  const problems = refusalOf(document, change);
  if (problems.length > 0) return { plan: { ...plan, ready: false, problems }, change: null, projectName };
  const before = headlineOf(document);
  const after = headlineOf(change.document);
  const outcome = change.document.sources.length > 0 ? outcomeOf(change.document) : null;
  const warnings = outcome instanceof Refusal ? outcome.problems : [];
  return { plan: { ...plan, warnings, headline: after && { before, after } }, change, projectName };
}

/** Everything that holds an import up, with the questions that are open. */
export function obstaclesIn({ files, problems }: ImportPlan): Problem[] {
  const inFiles = files.flatMap(({ name: file, reading, decisions, problems: own }) => [
    ...own,
    ...(reading?.questions ?? []).map(({ message, line }) => ({ file, line, message })),
    ...decisions.filter(({ chosen }) => chosen < 0).map(({ cause, label }) => ({ file, message: cause ?? label })),
  ]);
  return [...inFiles, ...problems];
}
