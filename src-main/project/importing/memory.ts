import type { FixedSettings } from "../../contract/import-settings";
import type { Choices } from "../../contract/importing-plan";

/** What the user fixed and chose when a file of some layout was last imported. */
export interface RememberedFile {
  signature: string;
  name: string;
  fixed: FixedSettings;
  choices: Choices;
  /** The further sheets that were read from a workbook. */
  sheets: string[];
}

export interface ImportMemory {
  /** The latest comes last. */
  files: RememberedFile[];
}

export const MOST_REMEMBERED = 200;

export function emptyImportMemory(): ImportMemory {
  return { files: [] };
}

/** Leaf indexes and published figures may share a layout, so a file of the same name is preferred. */
export function recall({ files }: ImportMemory, signature: string, name: string): RememberedFile | undefined {
  const alike = files.filter((file) => file.signature === signature);
  return alike.find((file) => file.name === name) ?? alike.at(-1);
}

/** The rows, period and source that were picked hold for one file only, as does a choice to overwrite weights. */
export function withRemembered({ files }: ImportMemory, file: RememberedFile): ImportMemory {
  const { skipRows: _rows, ...fixed } = file.fixed;
  const { start: _start, weightSet: _set, source: _source, keepEdits: _edits, ...choices } = file.choices;
  if (choices.weights === "replace") delete choices.weights;
  const others = files.filter(({ signature, name }) => signature !== file.signature || name !== file.name);
  return { files: [...others, { ...file, fixed, choices }].slice(-MOST_REMEMBERED) };
}
