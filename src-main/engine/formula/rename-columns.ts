/** A quoted text, a name in brackets, or a bare word that is not a function's. */
const TERM = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\[((?:[^\]]|\]\])*)\]|([\p{L}\p{N}_.$]+)(?![\p{L}\p{N}_.$]|\s*\()/gu;

/** A column as a formula names it. */
export const bracketed = (name: string): string => `[${name.replaceAll("]", "]]")}]`;

/** The formula with each column for which `renamed` gives a name called by that name. The rest is as it was typed. */
export function renameColumns(formula: string, renamed: (name: string) => string | undefined): string {
  return formula.replace(TERM, (term, enclosed?: string, bare?: string) => {
    const old = enclosed?.replaceAll("]]", "]") ?? (bare && !/^[\d.]/.test(bare) ? bare : undefined);
    const name = old === undefined ? undefined : renamed(old);
    return name === undefined ? term : bracketed(name);
  });
}
