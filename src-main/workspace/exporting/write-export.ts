import { Refusal, type ReportProgress } from "../../contract/problem";
import { isSameFile } from "../../export/same-file";
import type { Workspace } from "../workspace";

/** Every export goes through here: `write` gets the path that the user chose, unless that is a file they imported. */
export async function writeExport(
  workspace: Workspace,
  handle: string,
  write: (path: string, report: ReportProgress) => Promise<void>,
): Promise<void> {
  const { path, name } = workspace.file(handle, "write");
  if ([...workspace.sourcePaths].some((source) => isSameFile(source, path)))
    throw new Refusal({ file: name, message: "This project was imported from that file. Export under another name." });
  await workspace.withProgress(`Exporting ${name}`, (report) => write(path, report));
}
