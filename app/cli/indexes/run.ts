import { printRecords } from "../output";
import { type CallFile, importCall, openPath } from "../reading/import-call";

export interface IndexesFlags {
  out?: string;
}

export async function runIndexes(path: string, flags: IndexesFlags): Promise<void> {
  const file: CallFile = {
    file: await openPath(path),
    role: "indexes",
    forms: [""],
    defaults: { indexKind: "fixed-base" },
    choices: { listCodes: false },
  };
  const { files } = await importCall({ files: [file], options: flags, flags: "all" });
  const { codes, periods, values } = files[0].reading!.indexes!;
  const value = (row: number, column: number): string | number =>
    column === 0 ? codes[row] : values[row * periods.length + column - 1];
  await printRecords({ title: "Indexes", header: ["code", ...periods], rowCount: codes.length, value }, flags.out);
}
