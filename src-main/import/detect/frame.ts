import type { FixedSettings } from "../../contract/import-settings";
import { isSentence, isStatusLine, startsNote } from "../cells/notes";
import { isMissing, isNumber } from "../cells/numbers";
import { fiscalYearStart, isPartOfYear, isYear, parsePeriod } from "../cells/period-spelling";
import { calendarMonthsOf, yearsOfParts } from "../cells/period-years";
import { clean, filledCells, indentOf, isBlank } from "../cells/text";
import type { Head, Row, Rows } from "../rows";
import { SEPARATOR_LINE } from "../text/separator";
import { findHeader, firstPeriodRow, headerOfTable, isSubheader, isUnitRow } from "./header";
import { type Hint, hintOf, withoutMeasureName } from "./names";

export interface Column {
  at: number;
  /** Unique, and never empty. */
  name: string;
  /** As the file has it. A blank takes the cell above. */
  header: string;
  /** What the table's other header rows say of it. */
  captions: string[];
  /** How deep its name stands: its indent, or its place in a staircase of header rows. */
  depth: number;
  hint: Hint | null;
  /** The header as a period, joined to the year above it where it needs that. */
  period: string | null;
  /** Its cells in the sample, cleaned. */
  cells: string[];
  numbers: number;
  /** How many of those are neither numbers nor missing. */
  texts: number;
}

/** Where a table lies in a file, and what its first rows look like. */
export interface Frame {
  rows: Rows;
  header: Row | null;
  /** The rows above the data that are not empty, the header among them. */
  preamble: Row[];
  firstLine: number;
  /** Whether each row starts with a period. */
  startsWithPeriods: boolean;
  /** The first rows of data, and whether there are no more. */
  sample: Row[];
  whole: boolean;
  columns: Column[];
}

const PROFILED_ROWS = 500;

export const isNumeric = ({ numbers, texts }: Column): boolean => numbers > 0 && numbers >= texts;
export const filledOf = (column: Column): string[] => column.cells.filter((cell) => cell !== "");

/** Somewhat more rows than there are likely to be, going by the length of the first. */
export function expectedRows({ rows, sample }: Frame): number {
  const characters = sample.reduce((count, { cells }) => count + cells.join(",").length + 1, 1);
  return Math.ceil((1.1 * (rows.size ?? 0) * sample.length) / characters);
}

/** Over periods, the first cell may be a subheading's own. */
export function repeatsHeader(cells: string[], header: Row | null): boolean {
  if (header === null || header.cells.length < 2) return false;
  if (!header.cells.every((cell, at) => at === 0 || clean(cell) === clean(cells[at]))) return false;
  return (
    clean(header.cells[0]) === clean(cells[0]) ||
    header.cells.filter((cell) => parsePeriod(cell) ?? isPartOfYear(cell)).length > 1
  );
}

/** A header row's cells, each blank taking the cell to its left, as a merged cell is saved. The first spreads no further. */
export function filledRight({ cells }: Row, width: number): string[] {
  let last = "";
  return Array.from({ length: width }, (_, at) => (at === 0 ? clean(cells[0]) : (last = clean(cells[at]) || last)));
}

const isProse = ({ cells }: Row): boolean => filledCells(cells).length === 1 && isSentence(clean(cells[0]));

function withoutNotes(rows: Row[], header: Row | null): Row[] {
  const last = rows.findLastIndex(({ cells }) => !startsNote(cells) && cells.slice(1).some(isNumber));
  const end = rows.findIndex(
    (row, at) =>
      at > last &&
      at > 0 &&
      (startsNote(row.cells) || (last >= 0 && (row.line > rows[at - 1].line + 1 || isProse(row)))),
  );
  return (end < 0 ? rows : rows.slice(0, end)).filter(
    ({ cells }) => !startsNote(cells) && !repeatsHeader(cells, header) && !isStatusLine(cells),
  );
}

function periodOf(header: string, above: string): string | null {
  const bare = withoutMeasureName(header);
  const year = withoutMeasureName(above);
  const underYear = parsePeriod(year)?.unit === "year";
  if (underYear && (isPartOfYear(bare) || /^\d\d?$/.test(bare)) && parsePeriod(`${year} ${bare}`))
    return `${year} ${bare}`;
  if (fiscalYearStart(year) && isPartOfYear(bare)) return `${year} ${bare}`;
  if (isYear(bare) && isPartOfYear(year)) return `${bare} ${year}`;
  if (parsePeriod(bare)) return bare;
  return bare === "" && header !== "" && parsePeriod(year) ? year : null;
}

/** A year that is not that of the figures: of their release, their weights or their classification, or a financial one. */
const OTHER_YEAR =
  /(?:releas|updat|publish|extract|download|print|reference|base|weights? (?:of|from)|\b(?:e?coicop|nace|naics|isic|sic|cpa|rev|FY)(?![a-z])|fiscal|financial)[^;)]{0,30}?\d{4}(?![-–/]\d\d\b(?![-/]))|\d{4} (?:weights|basket|prices)/gi;

/** The one year that the titles name, apart from a base such as 2015=100. It dates a header of bare months. */
function yearInTitles(preamble: Row[], header: Row | null, sample: Row[]): string {
  if (!header || preamble[0] === header || header.cells.filter(isPartOfYear).length < 3) return "";
  if (sample.slice(0, 3).some(({ cells }) => cells.slice(0, 4).some(isYear))) return "";
  const titles = preamble
    .filter(({ line }) => line < header.line)
    .flatMap(({ cells }) => cells)
    .map((title) => title.replace(OTHER_YEAR, ""));
  const named = titles.join(" ").match(/(?<!\d)(?:19|20)\d\d(?:[-–/](?:20)?\d\d(?!\d))?(?![-–/]?\d|\)? ?=)/g) ?? [];
  const years = new Set(named.map((year) => (fiscalYearStart(year) ? year : year.slice(0, 4))));
  return years.size === 1 ? [...years][0] : "";
}

/** The year of each month in a header: from the row above, wherever among its months it stands, or else from the titles. */
function yearsAcross(header: Row | null, above: Row | undefined, titleYear: string): (number | string | undefined)[] {
  if (!header || !header.cells.slice(0, 40).some(isPartOfYear)) return [];
  const parts = header.cells.map((cell) => (isPartOfYear(cell) ? clean(cell) : ""));
  const marks = parts.map((_, at) => (/^\d{4}$/.test(clean(above?.cells[at])) ? Number(above!.cells[at]) : undefined));
  if (marks.some(Boolean) || !titleYear) return yearsOfParts(parts, marks);
  if (fiscalYearStart(titleYear))
    return Array.isArray(calendarMonthsOf(parts.filter(Boolean).map((part) => `${titleYear} ${part}`)))
      ? parts.map(() => titleYear)
      : [];
  // A title names the year of the latest figures. Months that come again are another measure's, and of that year too.
  const months = parts.filter(Boolean);
  const runsOn = months.length < 2 * new Set(months).size;
  const last = parts.findLastIndex((part) => part !== "" && !isYear(`2000 ${part}`));
  const years = runsOn ? yearsOfParts(parts, marks.with(last, Number(titleYear))) : [];
  return parts.map((_, at) => years[at] ?? Number(titleYear));
}

/** PxWeb heads each column with the measure's name and then the period. One such header alone may only name a base. */
function periodsAfterMeasure(header: Row | null): (string | null)[] {
  const parts = (header?.cells ?? []).map((cell) =>
    /^(.{1,200})\s(\d{4}(?:M\d\d|[KQ]\d|-\d\d-\d\d))$/.exec(clean(cell)),
  );
  const counts = new Map<string, number>();
  for (const part of parts) if (part) counts.set(part[1], (counts.get(part[1]) ?? 0) + 1);
  return parts.map((part) => (part && counts.get(part[1])! > 1 && parsePeriod(part[2]) ? part[2] : null));
}

/** The header rows of a transposed table, where each series is named in just one of them. */
function steppedRows(preamble: Row[], width: number): Row[] {
  const rows = preamble.filter(({ cells }) => cells.slice(1).some((cell) => !isBlank(cell)));
  const isNamedOnce = (at: number): boolean => rows.filter(({ cells }) => !isBlank(cells[at])).length <= 1;
  return rows.length > 1 && Array.from({ length: width - 1 }, (_, at) => at + 1).every(isNamedOnce) ? rows : [];
}

/** A sign such as % is its own column's, and is never merged over the next. */
const isUnitLine = ({ cells }: Row): boolean =>
  filledCells(cells.slice(1)).every((cell) => /^\(?[%‰\p{Sc}]\)?$/u.test(cell));

function columnsOf(header: Row | null, preamble: Row[], sample: Row[], transposed: boolean): Column[] {
  const widthOf = ({ cells }: Row): number => cells.findLastIndex((cell) => !isBlank(cell)) + 1;
  const width = sample.reduce((most, row) => Math.max(most, widthOf(row)), header ? widthOf(header) : 0);
  const others = preamble
    .filter((row) => row !== header && widthOf(row) > 1)
    .map((row) => ({
      row,
      cells: isUnitLine(row) ? Array.from({ length: width }, (_, at) => clean(row.cells[at])) : filledRight(row, width),
    }));
  const above = others.findLast(({ row }) => header && row.line < header.line && row.line >= header.line - 2);
  const hasGaps = header !== null && (isBlank(header.cells[0]) || filledCells(header.cells).length < width);
  const profiled = sample.slice(0, PROFILED_ROWS);
  const trailing = periodsAfterMeasure(header);
  const years = yearsAcross(header, above?.row, yearInTitles(preamble, header, sample));
  const steps = transposed ? steppedRows(preamble, width) : [];
  // A series' name may stand in a higher row, or be merged over its measures, which a row under it names.
  const measures = header ? others.find(({ row }) => row.line > header.line)?.row : undefined;
  const merged = header && measures ? filledRight(header, width) : [];
  const nameBesideHeader = (at: number): string | undefined =>
    (transposed
      ? others.findLast(({ row }) => header && row.line < header.line && !isBlank(row.cells[at]))?.row.cells[at]
      : undefined) ??
    (measures?.cells[at] && merged[at]);
  const sharesHeader = (at: number): boolean =>
    !transposed &&
    !isBlank(measures?.cells[at]) &&
    [at - 1, at + 1].some((next) => merged[next] === merged[at] && !isBlank(measures!.cells[next]));
  const taken = new Set<string>();
  return Array.from({ length: width }, (_, at) => {
    const step = steps.findIndex(({ cells }) => !isBlank(cells[at]));
    const cell = (steps[step] ?? header)?.cells[at] || nameBesideHeader(at);
    const own = clean(cell).replace(at === 0 ? /^# ?(?=\p{L})/u : /^$/, "");
    const text = (own || (hasGaps ? clean(above?.row.cells[at]) : "")).replace(/\s+/g, " ");
    let name = (sharesHeader(at) ? `${text} ${clean(measures!.cells[at])}`.trim() : text) || `Column ${at + 1}`;
    if (taken.has(name)) name = `${name} (column ${at + 1})`;
    taken.add(name);
    const cells = profiled.map((row) => clean(row.cells[at]));
    const numbers = cells.filter(isNumber).length;
    const texts = numbers === cells.length ? 0 : cells.length - numbers - cells.filter(isMissing).length;
    const period =
      (years[at] && isPartOfYear(text) ? periodOf(text, String(years[at])) : periodOf(text, above?.cells[at] ?? "")) ??
      trailing[at] ??
      null;
    const captions = others.map((other) => other.cells[at]);
    return {
      at,
      name,
      header: text,
      captions: steps.length > 0 ? [] : captions,
      depth: step > 0 ? 2 * step : indentOf(cell),
      hint: hintOf(text),
      period,
      cells,
      numbers,
      texts,
    };
  });
}

/** With `transposed`, every row above the first period belongs to the header. */
export function frameOf(rows: Rows, head: Head, fixed: FixedSettings, transposed = false): Frame {
  const skipped = new Set(fixed.skipRows);
  const filled = head.rows.filter(
    ({ cells, line }) =>
      !skipped.has(line) && !cells.every(isBlank) && !(line === 1 && SEPARATOR_LINE.test(cells.join(";"))),
  );
  const periodRow = filled.length > 0 ? firstPeriodRow(filled) : null;
  const searched = periodRow ? filled.slice(0, filled.indexOf(periodRow)) : filled;
  const assumed = periodRow ? searched.at(-1) : fixed.holds?.includes("table") ? headerOfTable(filled) : null;
  const header =
    fixed.headerRow === undefined
      ? (findHeader(searched, filled) ?? assumed ?? null)
      : (filled.find(({ line }) => line === fixed.headerRow) ?? null);

  const isData = (row: Row, at: number): boolean =>
    header
      ? row.line > header.line && !isUnitRow(row, header) && !isSubheader(row, header, filled.slice(at + 1, at + 4))
      : !startsNote(row.cells) &&
        (fixed.headerRow === 0 || row.cells.some(isNumber) || filledCells(row.cells).length > 1);
  const first = transposed && periodRow && periodRow.line > (header?.line ?? 0) ? periodRow : filled.find(isData);
  const firstLine = first?.line ?? (head.rows.at(-1)?.line ?? 0) + 1;
  const preamble = filled.filter(({ line }) => line < firstLine);
  const sample = withoutNotes(filled.slice(preamble.length), header);
  const columns = columnsOf(header, preamble, sample, transposed);
  return {
    rows,
    header,
    preamble,
    firstLine,
    startsWithPeriods: periodRow !== null,
    sample,
    whole: head.whole,
    columns,
  };
}
