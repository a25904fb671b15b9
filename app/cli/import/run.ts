import { existsSync } from "node:fs";
import { basename } from "node:path";
import { isProjectName } from "../../../src-main/contract/files-names";
import { FILE_ROLES, type FileRole } from "../../../src-main/contract/import-settings";
import { Refusal, type Revisions, WouldRevise } from "../../../src-main/contract/problem";
import { withUsualSheets } from "../../../src-main/importing/input-file";
import { headlineWarnings } from "../../../src-main/importing/own-headline";
import type { PlannedFile } from "../../../src-main/importing/plan-import";
import { weightSetOf } from "../../../src-main/project/baskets";
import { countOf } from "../../../src-main/project/classification/nodes";
import { type Document, emptyDocument } from "../../../src-main/project/document";
import { headlineOf } from "../../../src-main/project/indexes/headline";
import { indexProblems } from "../../../src-main/project/indexes/problems";
import { revisionsByWeights } from "../../../src-main/project/indexes/revisions";
import { keepingAnIndex } from "../../../src-main/project/indexes/set-method";
import { publishedRevisions } from "../../../src-main/project/publishing/revisions";
import { type Change, type Project, Store } from "../../../src-main/project/store";
import type { Records } from "../../../src-main/sheets/records";
import { defaultDataFolder } from "../../../src-main/storage/data-folder";
import { type ProjectFile, readProject, writeProject } from "../../../src-main/storage/project-file";
import { settingsIn } from "../../../src-main/storage/settings";
import { proposalWarnings, withMethodFlags } from "../method/apply";
import { printRecords } from "../output";
import { FORMS, keyOf } from "../reading/flags";
import { type CallFile, describeEffect, importCall, openPath } from "../reading/import-call";
import { warn } from "../warn";
import { WrongCall } from "../wrong-call";
import { importChoicesOf, guessesOf, idleFlags, unmetChoices } from "./choices";
import type { ImportFlags } from "./flags";

async function projectAt(path: string): Promise<{ project: Project; file: ProjectFile }> {
  if (isProjectName(path) && !existsSync(path))
    return { project: { document: emptyDocument(), history: [] }, file: { path, fingerprint: "" } };
  if (isProjectName(path)) return readProject(path);
  throw new WrongCall(`the project comes first, and its name ends in .weighbridge; ${path} does not`);
}

/** A project keeps a file's name and not its folder, unless that alone tells two files apart. */
async function filesOf(document: Document, unnamed: string[], flags: ImportFlags): Promise<CallFile[]> {
  const given: { path: string; role?: FileRole }[] = [
    ...unnamed.map((path) => ({ path })),
    ...FILE_ROLES.flatMap((role) => (flags[role] ?? []).map((path) => ({ path, role }))),
  ];
  const choices = importChoicesOf(document, flags);
  const namesSheet = FORMS.some((form) => keyOf(form, "sheet") in flags);
  const files: CallFile[] = [];
  for (const { path, role } of given) {
    const shared = given.some((other) => other.path !== path && basename(other.path) === basename(path));
    const opened = await openPath(path, shared ? path : basename(path));
    const sheets = role || namesSheet ? [opened] : await withUsualSheets(document, opened);
    files.push(...sheets.map((file) => ({ file, role, choices })));
  }
  return files;
}

function headlineRows(before: Document, after: Document): string[][] {
  const [old, now] = [before, after].map(headlineOf);
  if (!now) return [];
  const [from, to] = [old, now].map((headline) => headline && `${headline.value.toFixed(2)} in ${headline.period}`);
  return [["", "headline", `${now.label}: ${from ? `${from} → ` : ""}${to}`]];
}

function describeRevisions({ count, published, largest }: Revisions): string {
  const examples = largest.map(
    ({ name, period, before, after }) => `${name}, ${period}: ${before.toFixed(2)} → ${after?.toFixed(2) ?? "blank"}`,
  );
  return `${countOf(count, published ? "published figure" : "index figure")}, such as ${examples.join("; ")}`;
}

function revisionRows(before: Document, after: Document): string[][] {
  const published = publishedRevisions(before, after);
  const revisions = published.count > 0 ? published : revisionsByWeights(before, after);
  return revisions ? [["", "revised", describeRevisions(revisions)]] : [];
}

function changeRecords(files: readonly PlannedFile[], before: Document, after: Document): Records {
  const rows = [
    ...files.flatMap(({ file, placement }) =>
      placement.effects.map((effect) => [file.name, effect.kind, describeEffect(effect)]),
    ),
    ...revisionRows(before, after),
    ...headlineRows(before, after),
  ];
  return {
    title: "Import",
    header: ["file", "change", "detail"],
    rowCount: rows.length,
    value: (row, column) => rows[row][column],
  };
}

/** A dry run shows what it would revise, and needs no leave to. */
function applyOrRefuse(store: Store, change: Change, { reason, revise, dryRun }: ImportFlags): void {
  const excuse = revise ?? (dryRun ? "A dry run" : undefined);
  try {
    store.apply({ ...change, reason: excuse ?? reason, confirmed: excuse !== undefined });
  } catch (error) {
    if (!(error instanceof WouldRevise)) throw error;
    const message = `This would revise ${describeRevisions(error.revisions)}. To allow that, add --revise with a reason.`;
    throw new Refusal(message);
  }
}

export async function runImport(path: string, unnamed: string[], flags: ImportFlags): Promise<void> {
  const { project, file: seen } = await projectAt(path);
  const into = project.document;
  const given = await filesOf(into, unnamed, flags);
  const { change, files } = await importCall({ files: given, options: flags, flags: "all", shaping: flags, into });
  const unmet = files.flatMap((file) => unmetChoices(file, given[0].choices!));
  if (unmet.length > 0) throw new Refusal(unmet);
  const store = new Store(project, () => settingsIn(defaultDataFolder()).read().user);
  const placed = files.flatMap(({ sets }) => sets.map(({ id }) => id));
  const valued = placed.length > 0 ? placed : [weightSetOf(change.document, null).id];
  const ruled = withMethodFlags(change.document, flags, (id) => valued.includes(id));
  applyOrRefuse(store, { ...change, document: keepingAnIndex(change.document, ruled) }, flags);
  const { document } = store.project;
  warn([
    ...idleFlags(files, flags),
    ...files.flatMap((file) => guessesOf(file, given[0].choices!)),
    ...files.flatMap((file) => headlineWarnings(document, file)),
    ...indexProblems(document),
    ...proposalWarnings(document),
  ]);
  if (flags.dryRun) warn([{ message: "This is a dry run, so nothing is saved." }]);
  else if (store.edited) await writeProject(path, store.project, undefined, seen);
  await printRecords(changeRecords(files, into, document));
}
