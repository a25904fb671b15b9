import { statSync } from "node:fs";
import type { Answers } from "../../contract/classification";
import { isProjectName } from "../../contract/files-names";
import type { FileRole } from "../../contract/import-settings";
import { type Problem, Refusal } from "../../contract/problem";
import type { Tables } from "../../importing/place/pending-file";
import { changeOf, planImport } from "../../importing/plan-import";
import { type Document, emptyDocument } from "../../project/document";
import { readProject } from "../../storage/project-file";
import { openWithProgress } from "../importing/pending-import";
import type { Workspace } from "../workspace";

/** A chosen file as a project of its own. */
export interface FileAsProject {
  name: string;
  document: Document;
  /** Null for a saved project. */
  tables: Tables | null;
  notes: Problem[];
}

export type ChosenFileReader = (handle: string, answers: Answers) => Promise<FileAsProject>;

/**
 * Imports a chosen file into an empty project, once for all the previews of a dialog, and again if it has changed on
 * disk. A question is a refusal whose offers the dialog shows as buttons. A saved project serves as a structure too.
 */
export function chosenFileReader(workspace: Workspace, role: FileRole): ChosenFileReader {
  const withProgress = workspace.withProgress.bind(workspace);
  let latest: { key: string; file: WeakRef<FileAsProject> } | undefined;

  async function read(handle: string, answers: Answers): Promise<FileAsProject> {
    const { path, name } = workspace.file(handle, "read");
    if (role === "structure" && isProjectName(name)) {
      const { project } = await withProgress(`Reading ${name}`, (report) => readProject(path, report));
      return { name, document: project.document, tables: null, notes: [] };
    }
    const file = await openWithProgress(workspace, { name, path });
    const fixed = answers.find((answer) => answer.file === handle)?.fixed;
    const plan = await planImport(emptyDocument(), [{ file, role, fixed }], {
      whole: true,
      remember: false,
      withProgress,
    });
    try {
      const [{ tables, notes }] = plan.files;
      return { name, document: changeOf(plan).document, tables, notes };
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(error.problems.map((problem) => ({ ...problem, handle }))) : error;
    }
  }

  return async (handle, answers) => {
    const { path } = workspace.file(handle, "read");
    const key = JSON.stringify([handle, statSync(path, { throwIfNoEntry: false })?.mtimeMs, answers]);
    const file = (latest?.key === key && latest.file.deref()) || (await read(handle, answers));
    workspace.sourcePaths.add(path);
    latest = { key, file: new WeakRef(file) };
    return file;
  };
}
