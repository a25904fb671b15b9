import { csvContent, PLAIN_CSV } from "../../src-main/export/csv";
import { fileFormatOf } from "../../src-main/export/file-format";
import { writeRecords } from "../../src-main/export/records-file";
import type { FileContent } from "../../src-main/export/write-atomically";
import type { Records } from "../../src-main/sheets/records";
import type { Sheet } from "../../src-main/sheets/sheet";

/** Waits for each piece to leave, so that a slow reader holds the work back and memory stays flat. */
export async function print(content: FileContent): Promise<void> {
  for await (const piece of content) await new Promise((resolve) => process.stdout.write(piece, resolve));
}

/** CSV on standard output, or the file `out` in the format that its extension names. */
export async function printRecords(records: Records, out?: string): Promise<void> {
  await (out === undefined ? print(csvContent(records, PLAIN_CSV)) : writeRecords(records, out));
}

/** As `printRecords`, but a workbook, a page or JSON is made from the sheet, and so keeps the tree. */
export async function printSheet(sheet: Sheet, records: Records, out?: string): Promise<void> {
  await (out === undefined || fileFormatOf(out) === "csv" ? printRecords(records, out) : writeRecords(sheet, out));
}
