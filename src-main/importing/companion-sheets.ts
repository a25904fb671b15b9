import type { Content } from "../contract/import-settings";
import { codesIn, type Reading } from "../import/reading";
import { OpenFile } from "./open-file";

/** A workbook with more sheets than this is an archive, and the user picks from it. */
const MOST_SHEETS = 8;

/**
 * The other sheets that complete a workbook's classification: they read cleanly, mostly have its codes, and are the only
 * sheet with their kind of figures. Where two could serve, the choice is the user's.
 */
export async function companionSheets({ source }: OpenFile, first: Reading): Promise<string[]> {
  const { classification, settings, preview } = first;
  if (!classification || preview.sheets.length > MOST_SHEETS) return [];
  const known = new Set(classification.codes);
  const found: { sheet: string; holds: Content[] }[] = [];
  for (const sheet of preview.sheets.filter((other) => other !== settings.sheet)) {
    const reading = await new OpenFile(source, { sheet }).readStart({});
    const codes = codesIn(reading);
    // Another fund's holdings overlap these, and must not take the place of their weights.
    const competes = first.weights.length > 0 && reading.weights.length > 0 && reading.classification !== null;
    const shared = codes.filter((code) => known.has(code)).length;
    const fits = competes ? shared === codes.length : shared > codes.length / 2;
    const holds = reading.settings.holds.filter((content) => content !== "classification");
    if (fits && reading.problems.length + reading.questions.length === 0) found.push({ sheet, holds });
  }
  // A sheet of weights wins over the classification's own.
  const held = [...settings.holds.filter((content) => content !== "weights"), ...found.flatMap(({ holds }) => holds)];
  const isAlone = (content: Content): boolean => held.indexOf(content) === held.lastIndexOf(content);
  return found.filter(({ holds }) => holds.every(isAlone)).map(({ sheet }) => sheet);
}
