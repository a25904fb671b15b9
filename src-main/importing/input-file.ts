import { Refusal } from "../contract/problem";
import { codesIn, type Reading } from "../import/reading";
import { openSource } from "../import/source";
import type { Document } from "../project/document";
import { recall } from "../project/importing/memory";
import { companionSheets } from "./companion-sheets";
import { OpenFile } from "./open-file";

/** A file, a pasted table, or one sheet of a workbook. */
export interface InputFile {
  name: string;
  path: string | null;
  /** Or why it cannot be opened. */
  open: OpenFile | Refusal;
  /** For a further sheet of a workbook: which, and the workbook itself. */
  within: { sheet: string; workbook: InputFile } | null;
}

/** A file that cannot be opened is no error yet, so that one plan can name what is wrong with every file. */
export async function openInput(given: Parameters<typeof openSource>[0]): Promise<InputFile> {
  const open = await openSource(given).then(
    (source) => new OpenFile(source),
    (error: unknown) => (error instanceof Refusal ? error : Promise.reject(error)),
  );
  return { name: given.name, path: "path" in given ? given.path : null, open, within: null };
}

export function withSheet(file: InputFile, sheet: string): InputFile {
  const workbook = file.within?.workbook ?? file;
  const { name, path, open } = workbook;
  if (open instanceof Refusal) throw open;
  return { name: `${sheet} (${name})`, path, open: new OpenFile(open.source, { sheet }), within: { sheet, workbook } };
}

/** The sheet that is read when nothing is said may be one of figures. A hierarchy on another sheet comes first. */
async function leadingReading(open: OpenFile, detected: Reading): Promise<Reading> {
  const hasTree = ({ classification }: Reading): boolean =>
    classification?.parents.some((parent) => parent >= 0) ?? false;
  if (hasTree(detected)) return detected;
  const { sheet } = (await open.readStart({ holds: ["classification", "weights"] })).settings;
  const other = await open.readStart({ sheet });
  return hasTree(other) && (await companionSheets(open, other)).includes(detected.settings.sheet!) ? other : detected;
}

/** The file, and the further sheets that were read from the last workbook of its layout, or else that go with it. */
export async function withUsualSheets(document: Document, file: InputFile): Promise<InputFile[]> {
  const { name, open } = file;
  if (open instanceof Refusal || open.source.format !== "workbook") return [file];
  const first = await leadingReading(open, await open.readStart({}));
  const memory = recall(document.importMemory, { signatures: first.signatures, name, codes: codesIn(first) });
  const sheets = memory?.sheets ?? (await companionSheets(open, first));
  if (sheets.length === 0) return [file];
  // With its own sheet given, the first no longer notes that the others are left unread.
  const workbook = { ...file, open: new OpenFile(open.source, { sheet: first.settings.sheet }) };
  return [workbook, ...sheets.map((sheet) => withSheet(workbook, sheet))];
}
