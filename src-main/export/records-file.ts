import type { ReportProgress } from "../contract/problem";
import type { Records } from "../sheets/records";
import type { Sheet } from "../sheets/sheet";
import { contentOf } from "./content";
import { fileFormatOf } from "./file-format";
import { writeAtomically } from "./write-atomically";

/** Writes a plain table, or a tree, in the format that the path's extension names. */
export async function writeRecords(table: Records | Sheet, path: string, report?: ReportProgress): Promise<void> {
  await writeAtomically(path, await contentOf(table, fileFormatOf(path), { report }));
}
