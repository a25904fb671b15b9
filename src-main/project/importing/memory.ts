import type { Choices } from "../../contract/import-choices";
import type { Content, FixedSettings } from "../../contract/import-settings";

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

/**
 * Leaf indexes and published figures may share a layout, so a file of the same name is preferred. Where it is known what
 * this file holds, one that was said to hold something else is passed over.
 */
export function recall(
  { files }: ImportMemory,
  signature: string,
  name: string,
  content?: Content,
): RememberedFile | undefined {
  const alike = files.filter(
    (file) => file.signature === signature && (!content || (file.fixed.holds?.includes(content) ?? true)),
  );
  return alike.find((file) => file.name === name) ?? alike.at(-1);
}

/** The rows, period and source that were picked hold for one file only, as does a choice to overwrite weights. */
export function withRemembered({ files }: ImportMemory, file: RememberedFile): ImportMemory {
  const { skipRows: _rows, ...fixed } = file.fixed;
  const { start: _start, weightSet: _set, source: _source, keepEdits: _edits, ...choices } = file.choices;
  delete choices.keepUnmatched;
  if (choices.weights === "replace") delete choices.weights;
  const others = files.filter(({ signature, name }) => signature !== file.signature || name !== file.name);
  return { files: [...others, { ...file, fixed, choices }].slice(-MOST_REMEMBERED) };
}
