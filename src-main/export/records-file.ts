import { Refusal, type ReportProgress } from "../contract/problem";
import type { Records } from "../sheets/records";
import { csvContent, PLAIN_CSV } from "./csv";
import { fileFormatOf } from "./file-format";
import { writeAtomically } from "./write-atomically";

/** Writes a plain table in the format that the path's extension names. */
export async function writeRecords(records: Records, path: string, report?: ReportProgress): Promise<void> {
  if (fileFormatOf(path) !== "csv") throw new Refusal("Only CSV can be written so far.");
  await writeAtomically(path, csvContent(records, PLAIN_CSV, report));
}
