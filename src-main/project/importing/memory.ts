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
  /** Its first codes, which tell it from other files of its layout. */
  codes?: string[];
}

export interface ImportMemory {
  /** The latest comes last. */
  files: RememberedFile[];
}

export const MOST_REMEMBERED = 200;

export function emptyImportMemory(): ImportMemory {
  return { files: [] };
}

/** What is known of a file before its settings are. */
export interface FileIdentity {
  signatures: readonly string[];
  name: string;
  codes?: readonly string[];
  content?: Content;
}

export const CODES_REMEMBERED = 20;

/**
 * Files for food and for energy, or leaf indexes and published figures, may share a layout. So one with some of the same
 * codes is preferred, and among those one of the same name. One that was said to hold something else is passed over.
 */
export function recall(
  { files }: ImportMemory,
  { signatures, name, codes, content }: FileIdentity,
): RememberedFile | undefined {
  const alike = files.filter(
    (file) => signatures.includes(file.signature) && (!content || (file.fixed.holds?.includes(content) ?? true)),
  );
  const own = new Set(alike.length > 1 ? codes : []);
  const related = alike.filter((file) => file.codes?.some((code) => own.has(code)));
  const candidates = related.length > 0 ? related : alike;
  return candidates.findLast((file) => file.name === name) ?? candidates.at(-1);
}

/** The rows, period, set and source that were picked hold for one file only, as does any choice to overwrite or remove. */
export function withRemembered({ files }: ImportMemory, file: RememberedFile): ImportMemory {
  const { skipRows: _rows, rowRoles: _roles, ...fixed } = file.fixed;
  const { listCodes, keepUnlisted, repair, codePattern, groupWeights, weights, series } = file.choices;
  const lasting: Choices = {
    listCodes,
    keepUnlisted,
    repair,
    codePattern,
    groupWeights,
    weights: weights === "replace" ? undefined : weights,
    series: series === "replace" ? undefined : series,
  };
  const choices = Object.fromEntries(Object.entries(lasting).filter(([, value]) => value !== undefined));
  const others = files.filter(({ signature, name }) => signature !== file.signature || name !== file.name);
  return { files: [...others, { ...file, fixed, choices }].slice(-MOST_REMEMBERED) };
}
