import { formatCount, listed } from "../../contract/listed";
import type { Mark } from "../../contract/cells";
import { Refusal, type ReportProgress } from "../../contract/problem";
import { isLeaf } from "../../engine/hierarchy";
import type { NumberedList } from "../../engine/numbered-list";
import type { Sheet, SheetColumn } from "../../sheets/sheet";
import { ByteWriter } from "../byte-writer";
import { writtenColumns } from "../excerpt";
import { LiveFormulas } from "./live-formulas";
import { type CellStyle, headerStyle, HEADING_STYLES, MARK_NOTES, type Styles } from "./styles";
import { DECLARATION, letterOf, SPREADSHEET } from "./xml";

/** Excel's own limits. Rows leave room for the header and the notes. */
const MOST = { rows: 1_048_570, columns: 16_384, outlineLevels: 7, textLength: 32_767, rowHeight: 409 };
const WIDEST_NAMES = 520;
const PIXELS_IN_A_CHARACTER = 7;
/** In points. */
const LINE_HEIGHT = 15;

/** What the worksheets of a workbook have in common. */
export interface SharedLists {
  styles: Styles;
  texts: NumberedList;
}

/** A table with a caption is for reading, and has that and its title above the header. */
export const headerRowOf = ({ caption }: Sheet): number => (caption ? 3 : 1);

/** Such a sheet prints one page wide, with its header on each page. */
export const isForPrint = ({ caption, forPrint }: Sheet): boolean => Boolean(caption || forPrint);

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
  const size = (down: number, across: number): string => `${formatCount(down)} rows of ${formatCount(across)} columns`;
  throw new Refusal(
    `A worksheet holds ${size(MOST.rows, MOST.columns)}, and this needs ${size(rows, columns)}. Export it as CSV.`,
  );
}

/** In characters. */
function widthOf({ width, widest = width, header, kind }: SheetColumn): number {
  return Math.max(
    Math.max(width, Math.min(widest, WIDEST_NAMES)) / PIXELS_IN_A_CHARACTER,
    Math.min(header.length + 2, 40),
    kind === "text" ? 0 : 7,
  );
}

/** Room for the lines of a row's wrapped texts, since LibreOffice does not make it on opening a workbook. */
function heightXml(wrapping: SheetColumn[], at: number): string {
  let lines = 1;
  for (const column of wrapping) {
    const value = column.value(at);
    if (typeof value === "string") lines = Math.max(lines, Math.ceil(value.length / widthOf(column)));
  }
  return lines > 1 ? ` ht="${Math.min(lines * LINE_HEIGHT, MOST.rowHeight)}" customHeight="1"` : "";
}

/** All that comes before the cells: the outline, the frozen header and names, and the widths. */
function openingXml(sheet: Sheet, columns: SheetColumn[]): string {
  const [frozenColumns, frozenRows] = [columns.indexOf(sheet.columns[0]) + 1, headerRowOf(sheet)];
  const corner = letterOf(frozenColumns) + (frozenRows + 1);
  const outlineLevels = Math.min(Math.max(0, sheet.tree.levels - 1), MOST.outlineLevels);
  return [
    `${DECLARATION}<worksheet ${SPREADSHEET}>`,
    `<sheetPr><outlinePr summaryBelow="0" summaryRight="0"/>${isForPrint(sheet) ? '<pageSetUpPr fitToPage="1"/>' : ""}</sheetPr>`,
    `<sheetViews><sheetView workbookViewId="0"${sheet.caption ? ' showGridLines="0"' : ""}>`,
    `<pane xSplit="${frozenColumns}" ySplit="${frozenRows}" topLeftCell="${corner}" activePane="bottomRight" state="frozen"/>`,
    '<selection pane="bottomRight"/></sheetView></sheetViews>',
    `<sheetFormatPr defaultRowHeight="${LINE_HEIGHT}" outlineLevelRow="${outlineLevels}"/><cols>`,
    ...columns.map((column, i) => `<col min="${i + 1}" max="${i + 1}" width="${widthOf(column)}" customWidth="1"/>`),
    "</cols><sheetData>",
  ].join("");
}

function closingXml(sheet: Sheet): string {
  const margins = '<pageMargins left="0.7" right="0.7" top="0.75" bottom="0.75" header="0.3" footer="0.3"/>';
  return `</sheetData>${margins}<pageSetup orientation="landscape"${isForPrint(sheet) ? ' fitToHeight="0"' : ""}/></worksheet>`;
}

/** One worksheet, in pieces. A sheet's groups become outline groups, and its roll-ups formulas. */
export function* worksheetXml(
  sheet: Sheet,
  heading: string,
  { styles, texts }: SharedLists,
  report?: ReportProgress,
): Generator<Uint8Array> {
  const { tree, caption } = sheet;
  const { columns, level } = layOut(sheet);
  checkSize(tree.size, columns.length);
  const headerRow = headerRowOf(sheet);
  const labelAt = columns.indexOf(sheet.columns[0]);
  const formulas = new LiveFormulas(tree, columns, level, headerRow);
  const cellOpenings = columns.map((_, i) => `<c r="${letterOf(i)}`);
  const styleOf = columns.map((column) => styles.ofColumn(column));
  const wrapping = columns.filter(({ wraps }) => wraps);
  const marks = new Set<Mark>();
  const out = new ByteWriter();

  const textValue = (text: string): string => `" t="s"><v>${texts.placeOf(text.slice(0, MOST.textLength))}</v></c>`;
  const textRow = (row: number, ...cells: [string, CellStyle][]): string =>
    `<row r="${row}">${cells.map(([text, style], i) => `${cellOpenings[i]}${row}" s="${styles.numberOf(style)}${textValue(text)}`).join("")}</row>`;

  function writeNode(at: number): void {
    const [row, depth, group] = [headerRow + 1 + at, tree.depth[at], !isLeaf(tree, at)];
    const rowAndStyle = `${row}" s="`;
    out.text(
      `<row r="${row}"${heightXml(wrapping, at)}${depth > 0 ? ` outlineLevel="${Math.min(depth, MOST.outlineLevels)}"` : ""}>`,
    );
    for (let i = 0; i < columns.length; i++) {
      const value = columns[i].value(at);
      const look = columns[i].look?.(at, ".");
      const text = typeof value === "string";
      out.text(cellOpenings[i]);
      out.text(rowAndStyle);
      out.text(String(styleOf[i](text, group, i === labelAt ? depth : 0, look)));
      if (text ? value === "" : !Number.isFinite(value)) {
        out.text('"/>');
        continue;
      }
      look?.marks?.forEach((mark) => marks.add(mark));
      if (text) {
        out.text(textValue(value));
        continue;
      }
      const formula = formulas.formulaAt(at, i, look?.marks);
      // A formula holds no text of the user's, and no other sign that XML reserves.
      out.text(formula ? `"><f>${formula.replaceAll("<", "&lt;")}</f><v>` : '"><v>');
      out.number(value);
      out.text("</v></c>");
    }
    out.text("</row>");
  }

  out.text(openingXml(sheet, columns));
  if (caption) [heading, caption].forEach((text, i) => out.text(textRow(i + 1, [text, HEADING_STYLES[i]])));
  out.text(textRow(headerRow, ...columns.map((column): [string, CellStyle] => [column.header, headerStyle(column)])));
  for (let at = 0; at < tree.size; at++) {
    if (out.hasPiece) {
      report?.(at / tree.size);
      yield out.takePiece();
    }
    writeNode(at);
  }
  const notes = [...marks].flatMap((mark) => MARK_NOTES[mark] ?? []);
  const fixed = columns.filter(({ byFormula }) => byFormula).map(({ header }) => header);
  if (fixed.length > 0)
    notes.push(`Note: these columns do not follow changes made in this workbook: ${listed(fixed)}.`);
  notes.forEach((note, i) => out.text(textRow(headerRow + tree.size + 2 + i, [note, {}])));
  out.text(closingXml(sheet));
  yield out.takePiece();
}
