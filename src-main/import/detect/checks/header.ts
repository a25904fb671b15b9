import { quoted } from "../../cells/text";
import { type Column, filledOf } from "../frame";
import { type Check, DOUBT } from "../trial";

const patternOf = (cell: string): string => cell.replace(/[\p{L}\d]/gu, "x");

/** The name comes back among the cells, or is spelled as their identifiers are. */
function isLikeItsCells(column: Column): boolean {
  const { header } = column;
  const cells = filledOf(column);
  if (header === "" || cells.length < 3) return false;
  if (cells.filter((cell) => cell === header).length > 1) return true;
  const isAlike = (cell: string): boolean => /\d.*\d/.test(cell) && patternOf(cell) === patternOf(header);
  return column.texts > 0 && isAlike(header) && cells.filter(isAlike).length >= cells.length * 0.8;
}

/** A good reading takes no row of data for its header, since that row would be lost. */
export const header: Check = ({ plan: { frame, fixed, layout } }) => {
  const isKnown = frame.columns.some(({ hint, period }) => hint !== null || period !== null);
  if (!frame.header || fixed.headerRow !== undefined || layout !== "list" || isKnown) return [];
  const column = frame.columns.find(isLikeItsCells);
  if (!column) return [];
  const { line } = frame.header;
  return [
    {
      doubt: DOUBT.none,
      words: `Line ${line} may be data and not a header: ${quoted(column.header)} is like the cells under it.`,
      offers: [{ label: "Read it as data", fix: { headerRow: 0 } }],
      asks: { setting: "headerRow", unchanged: { label: "Read it as the header", fix: { headerRow: line } } },
    },
  ];
};
