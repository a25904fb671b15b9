import type { Content, FixedSettings, Question } from "../../contract/import-settings";
import { type Problem, Refusal } from "../../contract/problem";
import { isNumber } from "../cells/numbers";
import { filledCells, folded, listed, quoted } from "../cells/text";
import { type Head, headOf, sampleOf } from "../rows";
import type { CellSource, TextSource, WorkbookSource } from "../source";
import { decoderFor } from "../text/encoding";
import { detectSeparator, withUnpackedKeys } from "../text/separator";
import { checkLineCount, textPieces, textRows } from "../text/text-rows";
import { blocksOf } from "./blocks";
import { doubtOf, verdictsOn } from "./checks";
import { chooseReading } from "./choose-reading";
import { planOf, type NamedRows } from "./plan";
import { namesOf } from "./profile";
import { sectionsIn } from "./sections";
import { type SheetQuestion, sheetQuestion } from "./sheet-question";
import { isStaircase } from "./roles/node-columns";
import { DOUBT, tryReading } from "./trial";
import { withLinesSplit } from "./unsplit-lines";

interface Sheet extends NamedRows {
  encoding: string;
  sheet: string | null;
  notes: Problem[];
  /** Where another sheet may be the one that was meant. */
  question?: SheetQuestion;
}

export interface ChosenTable extends Sheet {
  head: Head;
  /** The tables on the sheet, where there are several, and the one that is read. */
  blocks: string[];
  block: string | null;
}

async function textTable({ name: file, bytes, encoding: found }: TextSource, fixed: FixedSettings): Promise<Sheet> {
  const encoding = fixed.encoding ?? found.name;
  const text = { file, bytes, decoder: await decoderFor(encoding, file) };
  let opening = "";
  for (const piece of textPieces(text)) {
    opening += piece.text;
    if (opening.length > 1 << 20 || opening.split("\n", 30).length === 30) break;
  }
  checkLineCount(text, opening);
  const separator = fixed.separator ?? detectSeparator(opening);
  const doubt =
    encoding === "utf-8"
      ? "The file is UTF-8 but for some bytes, which are shown as \uFFFD. Check its accents."
      : `The file is not UTF-8, and is read as ${encoding}. If its letters look wrong, choose another encoding.`;
  const notes = fixed.encoding || found.certain ? [] : [{ file, message: doubt }];
  const rows = withUnpackedKeys(textRows(text, separator), separator === "\t" ? opening : "");
  return { file, name: file.replace(/^.*[\\/]|\.\w+$/g, ""), separator, rows, encoding, sheet: null, notes };
}

const SHEET_NAMES: Record<Content, RegExp> = {
  classification: /class|struct|hierarch|tree/,
  weights: /weight|basket|ponder|gewicht|poids/,
  indexes: /ind(?:ex|ic|iz)/,
  prices: /price|quote/,
  table: /data|table/,
};

const MOST_SCORED = 100;
/** So many of the likeliest sheets are read on trial. */
const MOST_TRIED = 8;
/** What a unit of doubt takes off a sheet's score. A fatal fault outweighs its size, its name and half of what it holds. */
const COST_OF_DOUBT = 5;

/** How much of a table a sheet holds, and how well that fits what is wanted. Covers and contents pages score low. */
function sheetScore(table: NamedRows, holds: Content[] | undefined): number {
  const head = headOf(table.rows);
  const rows = head.rows.map(({ cells }) => filledCells(cells)).filter(({ length }) => length > 1);
  if (rows.length < 2) return head.rows.some(({ cells }) => filledCells(cells).length > 0) ? 0.01 : 0;
  const plan = planOf(table, {}, head);
  const size = Math.log2(2 + rows.reduce((count, cells) => count + cells.filter(isNumber).length, 0));
  const known =
    plan.frame.columns.some(({ hint, period }) => hint !== null || period !== null) || plan.layout === "turned";
  // Any two columns of words pass for levels, as those of a contents page do.
  const levels = plan.columns("level");
  const figures = plan.roles.some((role) => role === "value" || role === "weight" || role === "price");
  const linked =
    plan.roles.includes("parent") ||
    isStaircase(levels) ||
    (levels.length > 0 &&
      [...levels, ...plan.columns("weight")].some(({ hint }) => /^(?:level|group|code|key|weight)$/.test(hint ?? "")));
  const hasSubstance = figures || linked || plan.columns("code").some(({ hint }) => hint !== null);
  const wanted = holds?.[0];
  const fits =
    wanted === "table" || (hasSubstance && (wanted ? plan.holds.includes(wanted) : !plan.holds.includes("table")));
  const fitsInPart = holds?.some((content) => plan.holds.includes(content));
  const bonus =
    (wanted === "classification" && linked ? 30 : 0) +
    (fits && SHEET_NAMES[wanted ?? plan.holds.at(-1)!].test(folded(table.name)) ? 3 : 0);
  return (
    (fits ? 100 : fitsInPart ? 60 : 0) +
    (known ? 20 : 0) +
    (figures || linked ? 20 : 0) +
    bonus +
    size -
    10 * plan.findings.questions.length
  );
}

/** The checks' doubt about the sheet's first table. */
function doubtAbout(sheet: NamedRows, holds: Content[] | undefined): number {
  const rows = blocksOf(sheet.rows, headOf(sheet.rows))[0]?.rows ?? sheet.rows;
  const [table, head] = [{ ...sheet, rows }, headOf(rows)];
  const { plan } = chooseReading({ ...table, rows: sampleOf(rows, head) }, head, holds ? { holds } : {});
  // Slips in the sheet that was meant are no reason to read another.
  const verdicts = verdictsOn(tryReading(table, head, plan.fixed));
  return doubtOf(verdicts.filter(({ doubt, offers }) => doubt >= DOUBT.clear || offers));
}

function sheetTable({ name: file, sheets }: WorkbookSource, fixed: FixedSettings): Sheet {
  const tableOf = ({ name, rows }: (typeof sheets)[number]): Sheet => ({
    file,
    name,
    rows,
    separator: "",
    encoding: "utf-8",
    sheet: name,
    notes: [],
  });

  const wanted = fixed.sheet;
  if (typeof wanted === "string") {
    const sheet =
      sheets.find(({ name }) => name === wanted) ??
      sheets.find(({ name }) => folded(name) === folded(wanted)) ??
      sheets[Number(wanted) - 1];
    if (!sheet)
      throw new Refusal({
        file,
        message: `There is no sheet ${quoted(wanted)}. The sheets are ${namesOf(sheets, 12)}.`,
        offers: sheets.slice(0, MOST_TRIED).map(({ name }) => ({ label: name, fix: { sheet: name } })),
      });
    return tableOf(sheet);
  }
  if (sheets.length === 1) return tableOf(sheets[0]);
  const scores = sheets
    .slice(0, MOST_SCORED)
    .map((sheet) => sheetScore(tableOf(sheet), fixed.holds) / (sheet.hidden ? 10 : 1));
  const likeliest = [...scores.keys()].filter((at) => scores[at] >= 1).sort((a, b) => scores[b] - scores[a]);
  const doubts = likeliest.slice(0, MOST_TRIED).map((at) => doubtAbout(tableOf(sheets[at]), fixed.holds));
  likeliest.forEach(
    (at, rank) => (scores[at] = Math.max(1, scores[at] - COST_OF_DOUBT * (doubts[rank] ?? Math.max(...doubts)))),
  );
  // Among sheets much alike, the first is the one that its author put forward.
  const most = Math.max(...scores);
  const chosen = sheets[scores.findIndex((own) => own >= most - Math.min(2, most / 2))];
  const others = sheets.filter((sheet, at) => sheet !== chosen && scores[at] !== 0);
  const notes =
    others.length > 0
      ? [{ file, message: `The sheet ${quoted(chosen.name)} is read, and not ${namesOf(others, 12)}.` }]
      : [];
  const question = fixed.holds
    ? undefined
    : sheetQuestion(
        tableOf(chosen),
        others
          .filter(({ hidden }) => !hidden)
          .slice(0, MOST_SCORED)
          .map(tableOf),
      );
  return { ...tableOf(chosen), notes, question };
}

/** Settles the encoding and separator of a text or the sheet of a workbook, and then takes one table from it. */
export async function chooseTable(source: CellSource, fixed: FixedSettings): Promise<ChosenTable> {
  let sheet = source.format === "text" ? await textTable(source, fixed) : sheetTable(source, fixed);
  let head = headOf(sheet.rows);
  const split = fixed.separator ? null : withLinesSplit(sheet.rows, head);
  if (split) {
    const note = {
      file: sheet.file,
      message: "Each line was saved as one cell, so it is split into its columns again.",
    };
    [sheet, head] = [{ ...sheet, rows: split, notes: [...sheet.notes, note] }, headOf(split)];
  }
  const kept = head.rows.filter(({ line }) => !fixed.skipRows?.includes(line));
  const sections = fixed.holds?.includes("table") ? null : sectionsIn(sheet.rows, kept);
  if (sections && "rows" in sections && !fixed.block) {
    const notes = [...sheet.notes, { file: sheet.file, message: sections.note }];
    return { ...sheet, rows: sections.rows, notes, head: headOf(sections.rows), blocks: [], block: null };
  }
  // Lines that the user has named say where the table lies.
  const placed = !fixed.block && (fixed.headerRow !== undefined || Boolean(fixed.skipRows?.length));
  const found = placed ? [] : sections && "blocks" in sections ? sections.blocks : blocksOf(sheet.rows, head);
  const blocks = found.map(({ name }) => name);
  const { block: wanted } = fixed;
  if (found.length === 0) {
    const message = `There is only one table, so it is read in place of ${quoted(wanted ?? "")}.`;
    return {
      ...sheet,
      notes: [...sheet.notes, ...(wanted ? [{ file: sheet.file, message }] : [])],
      head,
      blocks,
      block: null,
    };
  }
  const block = wanted
    ? (found.find(({ name }) => folded(name) === folded(wanted)) ?? found[Number(wanted) - 1])
    : undefined;
  const { rows } = block ?? found[0];
  return { ...sheet, rows, head: headOf(rows), blocks, block: block?.name ?? null };
}

/** There is no safe guess among tables, nor where last month's table is gone. */
export function blockQuestion({ blocks, block }: ChosenTable, { block: wanted }: FixedSettings): Question | null {
  if (blocks.length === 0 || block !== null) return null;
  const lacking = wanted ? `There is no table ${quoted(wanted)}. ` : "";
  return {
    setting: "block",
    message: `${lacking}The sheet holds ${blocks.length} tables: ${listed(blocks.map(quoted), 8)}. Say which to read.`,
    choices: blocks.map((name) => ({ label: name, fix: { block: name } })),
  };
}
