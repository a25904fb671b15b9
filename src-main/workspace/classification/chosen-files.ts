import { statSync } from "node:fs";
import type { Problem, ReportProgress } from "../../contract/problem";
import { readClassification } from "../../import/read-file";
import { documentFrom } from "../../project/assemble";
import type { Document } from "../../project/document";
import { readProject } from "../../storage/project-file";
import type { Workspace } from "../workspace";

export interface ReadFile<Value> {
  name: string;
  value: Value;
  notes: Problem[];
}

type Reader<Value> = (
  path: string,
  options: { report: ReportProgress },
  name: string,
) => Promise<{ value: Value; notes: Problem[] }>;

/** Reads a chosen file once for all the previews of a dialog, and again if it has changed on disk. */
export function fileReader<Value>(
  workspace: Workspace,
  read: Reader<Value>,
): (handle: string) => Promise<ReadFile<Value>> {
  let latest: { key: string; file: WeakRef<ReadFile<Value>> } | undefined;
  return async (handle) => {
    const { path, name } = workspace.file(handle, "read");
    const key = `${handle} ${statSync(path, { throwIfNoEntry: false })?.mtimeMs}`;
    const known = latest?.key === key ? latest.file.deref() : undefined;
    if (known) return known;
    const file = {
      name,
      ...(await workspace.withProgress(`Reading ${name}`, (report) => read(path, { report }, name))),
    };
    workspace.sourcePaths.add(path);
    latest = { key, file: new WeakRef(file) };
    return file;
  };
}

/** The classification and weights of a table, or of a saved project. */
export const readOtherClassification: Reader<Document> = async (path, options, name) => {
  if (/\.weighbridge$/i.test(name))
    return { value: (await readProject(path, options.report)).project.document, notes: [] };
  const { value, notes } = await readClassification(path, options);
  return { value: documentFrom(value), notes };
};
