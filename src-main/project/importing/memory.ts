export type ImportMemory = Record<string, never>;

export function emptyImportMemory(): ImportMemory {
  return {};
}
