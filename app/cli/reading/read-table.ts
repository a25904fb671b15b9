import type { DecimalMark } from "../../../src-main/contract/number-format";
import type { FlatTable } from "../../../src-main/engine/data";
import type { TableOrigin } from "../../../src-main/import/read/flat-table";
import { importCall, openPath } from "./import-call";

export interface ReadTable extends TableOrigin {
  table: FlatTable;
  decimalMark: DecimalMark;
}

/** Reads one of a call's flat tables. The first of `paths` is the command's own, which plain flags are for. */
export async function readTable(path: string, paths: readonly string[], options: object): Promise<ReadTable> {
  const { files } = await importCall({
    files: [{ file: await openPath(path), role: "table", forms: path === paths[0] ? [""] : [] }],
    options,
    flags: "table",
    otherNames: paths.filter((other) => other !== path),
  });
  const { table, origin, settings } = files[0].reading!;
  return { table: table!, decimalMark: settings.decimalMark, ...origin! };
}
