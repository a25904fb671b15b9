import { escapeHtml } from "../escape-html";

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const SPREADSHEET = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';

/**
 * A user's text. XML cannot hold a control character, so a workbook spells it as in `_x0001_`, and text that already
 * reads like that has its underscore spelled.
 */
export function xmlText(text: string): string {
  return escapeHtml(text).replace(
    /_(?=x[\da-fA-F]{4}_)|(?![\t\n])[\p{Cc}\uFFFE\uFFFF]/gu,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}

/** A, B, …, Z, AA, … for columns counted from 0. */
export function letterOf(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : letterOf(Math.floor(column / 26) - 1) + last;
}
