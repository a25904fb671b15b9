import { readIndexes } from "../../../src-main/import/read-file";
import { printRecords } from "../output";
import { readingOptions } from "../reading/flags";
import { warn } from "../warn";
import type { IndexesFlags } from "./command";

export async function runIndexes(file: string, flags: IndexesFlags): Promise<void> {
  const {
    value: { codes, periods, values },
    notes,
  } = await readIndexes(file, readingOptions(flags));
  warn(notes);
  const value = (row: number, column: number): string | number =>
    column === 0 ? codes[row] : values[row * periods.length + column - 1];
  await printRecords({ title: "Indexes", header: ["code", ...periods], rowCount: codes.length, value }, flags.out);
}
