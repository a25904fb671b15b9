import { PassThrough } from "node:stream";
import { setImmediate } from "node:timers/promises";
import ExcelJS from "exceljs";
import type { Mark } from "../contract/cells";
import { Refusal, type ReportProgress } from "../contract/problem";
import { isLeaf } from "../engine/hierarchy";
import type { Records } from "../sheets/records";
import type { Sheet, SheetColumn } from "../sheets/sheet";
import { asSheet, writtenColumns } from "./excerpt";
import { LiveFormulas } from "./live-formulas";
import { cellStyles, headerStyle, HEADING_STYLES, MARK_NOTES } from "./workbook-styles";

/** Excel's own limits. Rows leave room for the header and the notes. */
const MOST = { rows: 1_048_570, columns: 16_384, outlineLevels: 7, textLength: 32_767, nameLength: 31 };
const WIDEST_NAMES = 520;
const PIXELS_IN_A_CHARACTER = 7;
/** The writer compresses only while the event loop turns, and piles up what it cannot compress yet. */
const CELLS_BETWEEN_PAUSES = 200;

/** One worksheet a table, named by its title. A sheet's groups become outline groups, and its roll-ups formulas. */
export async function* workbookContent(
  tables: (Sheet | Records)[],
  report?: ReportProgress,
  heading?: string,
): AsyncGenerator<Uint8Array> {
  // The writer's zip library calls `new Buffer`, and Node's warning of that would stand among ours on standard error.
  process.noDeprecation ||= true;
  const zipped = new PassThrough();
  const workbook = new ExcelJS.stream.xlsx.WorkbookWriter({ stream: zipped, useStyles: true, useSharedStrings: true });
  workbook.creator = workbook.lastModifiedBy = "Weighbridge";
  const names = worksheetNames(tables.map(({ title }) => title));
  for (const [i, table] of tables.entries()) {
    for (const fraction of addWorksheet(workbook, names[i], asSheet(table), heading)) {
      report?.((i + fraction) / tables.length);
      await setImmediate();
      const bytes = zipped.read() as Uint8Array | null;
      if (bytes) yield bytes;
    }
  }
  workbook.commit().catch((error: Error) => zipped.destroy(error));
  yield* zipped;
}

/** Excel wants names that are short, distinct in any letter case, free of some signs, and not "History". */
function worksheetNames(titles: string[]): string[] {
  const taken = new Set(["history"]);
  return titles.map((title) => {
    const short = Array.from(title.replace(/[\\/?*:[\]'\p{Cc}]/gu, " ").trim() || "Sheet");
    while (short.join("").length > MOST.nameLength - 3) short.length = Math.min(short.length - 1, MOST.nameLength);
    let name = short.join("");
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${short.join("")} ${count}`;
    taken.add(name.toLowerCase());
    return name;
  });
}

/** A workbook spells a control character `_x0001_`, so text that reads like that needs its own underscore spelled. */
function cellText(text: string): string {
  return text
    .slice(0, MOST.textLength)
    .replace(
      /_(?=x[\da-fA-F]{4}_)|(?![\t\n])[\p{Cc}\uFFFE\uFFFF]/gu,
      (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
    );
}

/** The code and the name come first and stay in view. Formulas find a group's children by the level. */
function layOut(sheet: Sheet): { columns: SheetColumn[]; level: SheetColumn } {
  const { tree, showsCodes } = sheet;
  const [label, ...rest] = writtenColumns(sheet);
  const width = Math.min(240, 24 + 8 * tree.codes.reduce((longest, code) => Math.max(longest, code.length), 4));
  const code: SheetColumn = { key: "code", header: "Code", kind: "text", width, value: (at) => tree.codes[at] };
  const level: SheetColumn = {
    key: "outline level",
    header: "Level",
    kind: "number",
    width: 50,
    value: (at) => tree.depth[at] + 1,
  };
  const others = rest.filter(({ key }) => !showsCodes || key !== "code");
  return { columns: [...(showsCodes ? [code] : []), label, ...(tree.levels > 1 ? [level] : []), ...others], level };
}

function checkSize(rows: number, columns: number): void {
  if (rows <= MOST.rows && columns <= MOST.columns) return;
  const size = (down: number, across: number): string =>
    `${down.toLocaleString("en")} rows of ${across.toLocaleString("en")} columns`;
  throw new Refusal(
    `A worksheet holds ${size(MOST.rows, MOST.columns)}, and this needs ${size(rows, columns)}. Export it as CSV.`,
  );
}

/** Pauses every so often, with how far it is from 0 to 1. */
function* addWorksheet(
  workbook: ExcelJS.Workbook,
  name: string,
  sheet: Sheet,
  heading = sheet.title,
): Generator<number> {
  const { tree } = sheet;
  const { columns, level } = layOut(sheet);
  checkSize(tree.size, columns.length);
  const labelAt = columns.indexOf(sheet.columns[0]);
  // A table with a caption is for reading, and has that and its title above the header.
  const above = sheet.caption ? [heading, sheet.caption] : [];
  const headerRow = above.length + 1;
  const worksheet = workbook.addWorksheet(name, {
    properties: {
      outlineLevelRow: Math.min(Math.max(0, tree.levels - 1), MOST.outlineLevels),
      outlineProperties: { summaryBelow: false, summaryRight: false },
    },
    views: [{ state: "frozen", xSplit: labelAt + 1, ySplit: headerRow, showGridLines: !sheet.caption }],
    pageSetup: {
      orientation: "landscape",
      ...(sheet.caption && { fitToPage: true, fitToHeight: 0, printTitlesRow: `${headerRow}:${headerRow}` }),
    },
  });
  worksheet.columns = columns.map(({ width, widest = width, header, kind }) => ({
    width: Math.max(
      Math.max(width, Math.min(widest, WIDEST_NAMES)) / PIXELS_IN_A_CHARACTER,
      Math.min(header.length + 2, 40),
      kind === "text" ? 0 : 7,
    ),
  }));
  above.forEach((text, i) => {
    const row = worksheet.addRow([cellText(text)]);
    row.getCell(1).style = HEADING_STYLES[i];
    row.commit();
  });
  const header = worksheet.addRow(columns.map((column) => cellText(column.header)));
  columns.forEach((column, i) => (header.getCell(i + 1).style = headerStyle(column)));
  header.commit();

  const formulas = new LiveFormulas(tree, columns, level, headerRow);
  const styles = columns.map(cellStyles);
  const marks = new Set<Mark>();
  const rowsBetweenPauses = Math.ceil(CELLS_BETWEEN_PAUSES / columns.length);
  for (let at = 0; at < tree.size; at++) {
    const row = worksheet.addRow([]);
    const group = !isLeaf(tree, at);
    row.outlineLevel = Math.min(tree.depth[at], MOST.outlineLevels);
    // The writer would call every row of the deepest level collapsed, though none is.
    Object.defineProperty(row, "collapsed", { value: false });
    columns.forEach((column, i) => {
      const value = column.value(at);
      const text = typeof value === "string";
      const look = column.look?.(at, ".");
      const cell = row.getCell(i + 1);
      cell.style = styles[i]({ text, group, indent: i === labelAt ? tree.depth[at] : 0, look });
      if (text ? value === "" : !Number.isFinite(value)) return;
      look?.marks?.forEach((mark) => marks.add(mark));
      const formula = formulas.formulaAt(at, i);
      cell.value = text ? cellText(value) : formula ? { formula, result: value } : value;
    });
    row.commit();
    if (at % rowsBetweenPauses > 0) continue;
    // The writer keeps every formula in case a later one shares it. None does, and a large tree has millions.
    Object.assign(worksheet, { _formulae: {} });
    yield at / tree.size;
  }
  const notes = [...marks].flatMap((mark) => MARK_NOTES[mark] ?? []);
  notes.forEach((note, i) => (worksheet.getRow(headerRow + tree.size + 2 + i).getCell(1).value = note));
  worksheet.commit();
}
