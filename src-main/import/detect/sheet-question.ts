import type { Question } from "../../contract/import-settings";
import { isNumber } from "../cells/numbers";
import { filledCells, quoted } from "../cells/text";
import { headOf, sampleOf } from "../rows";
import { verdictsOn } from "./checks";
import { chooseReading } from "./choose-reading";
import type { NamedRows } from "./plan";
import { namesOf } from "./profile";
import { tryReading } from "./trial";

/** Covers, contents pages and notes have fewer figures than this, and fewer rows. */
const LEAST = { figures: 20, rows: 40 };
/** A sheet with so many times the figures of the chosen one is not passed over unasked. */
const TIMES_FULLER = 3;

export interface SheetQuestion {
  question: Question;
  /** The chosen sheet comes first, and a script may go on with it. */
  likely: boolean;
}

function sizeOf({ name, rows }: NamedRows): { name: string; figures: number; rows: number } {
  const filled = headOf(rows).rows.map(({ cells }) => filledCells(cells));
  return {
    name,
    figures: filled.reduce((count, cells) => count + cells.filter(isNumber).length, 0),
    rows: filled.filter(({ length }) => length > 1).length,
  };
}

/** A list of sources reads more easily than the data do, but yields neither figures nor a tree, or only doubtful ones. */
function yieldsLittle(sheet: NamedRows): boolean {
  const head = headOf(sheet.rows);
  const { roles, fixed } = chooseReading({ ...sheet, rows: sampleOf(sheet.rows, head) }, head, {}).plan;
  return (
    !roles.some((role) => /^(?:value|weight|price|parent|level|depth)$/.test(role)) ||
    verdictsOn(tryReading(sheet, head, fixed)).some(({ asks }) => asks)
  );
}

/** Which sheet reads best says nothing of which one is wanted. So ask, where others hold data too. */
export function sheetQuestion(chosen: NamedRows, others: NamedRows[]): SheetQuestion | undefined {
  const rivals = others.map(sizeOf).filter(({ figures, rows }) => figures >= LEAST.figures || rows >= LEAST.rows);
  if (rivals.length === 0) return undefined;
  const least = Math.max(LEAST.figures, TIMES_FULLER * sizeOf(chosen).figures);
  const fuller = rivals.filter(({ figures }) => figures >= least);
  const likely = fuller.length === 0 || !yieldsLittle(chosen);
  const sheets = new Set(likely ? [chosen, ...rivals] : [...fuller, chosen, ...rivals]);
  const question: Question = {
    setting: "sheet",
    message: likely
      ? `The sheet ${quoted(chosen.name)} is the easiest to read, but there are also data in ${namesOf(rivals)}.`
      : `The sheet ${quoted(chosen.name)} is the easiest to read, but ${quoted(fuller[0].name)} has far more figures. Say which to read.`,
    choices: Array.from(sheets, ({ name }) => ({ label: name, fix: { sheet: name } })),
  };
  return { question, likely };
}
