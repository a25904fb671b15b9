import { formatNumber } from "../../contract/number-format";
import {
  COLUMN_WIDTHS,
  type ColumnFormat,
  defaultHeader,
  type Grouping,
  numberFormatOf,
  type TableColumn,
} from "../../contract/table-layout";
import type { DataColumn, FlatTable } from "../../engine/data";
import type { Layout } from "./state";

const MOST_FIRST_GROUPINGS = 3;
const MOST_FIRST_COLUMNS = 12;
const SAMPLED_ROWS = 2000;

const words = (list: string): RegExp => new RegExp(`(?:^|[^\\p{L}])(?:${list})s?(?:$|[^\\p{L}])`, "iu");
/** Numbers that name or date a row, and mean nothing when added up. */
const IDENTIFIER = /(?:^|\s)(?:id|code|year|quarter|month|period|date|zip|postcode|rank|level|no\.?)$/i;
const NAME = words("name|label|title|holding|security|item|description|product");
const SIZE = words("value|cap|weight|amount|total|balance|revenue|sale|budget|cost");
const CHANGE = words("return|gain|change|growth|ytd|profit|variance|pnl");
const RATE = words("rate|yield|margin|ratio|price|index|score|rating|average|avg|mean|per|pe|beta|duration|age");
const PERCENT = /%|\b(?:pct|percent)\b/i;
const PART = words("weight|share|allocation|of");

const isNamed = (pattern: RegExp, column: DataColumn): boolean => pattern.test(defaultHeader(column.name));

/** A column of figures with a stray word in it counts too: shown, it says what is wrong, where hidden it would not. */
function isFigure(column: DataColumn): boolean {
  if (isNamed(IDENTIFIER, column)) return false;
  if (column.numbers) return column.numbers.some((value) => !Number.isNaN(value));
  const filled = column.texts.slice(0, SAMPLED_ROWS).filter(Boolean);
  const figures = filled.filter((text) => /^[\p{Sc}+−-]*\d[\d.,' ]*[\p{Sc}%]?$/u.test(text));
  return (
    figures.length > 0.7 * filled.length && figures.length < filled.length && !figures.some((text) => /^0\d/.test(text))
  );
}

/** Up to two decimals where the values have them, and more only where two would hide the values. */
function decimalsOf(values: Float64Array): number {
  if (values.length === 0) return 2;
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const most = largest >= 100_000 ? 0 : largest > 0 && largest < 1 ? 4 : 2;
  const shows = (decimals: number): boolean => values.every((value) => Number(value.toFixed(decimals)) === value);
  return [0, 1, 2, 3].find((decimals) => decimals < most && shows(decimals)) ?? most;
}

/** Currency and percent signs that the file had are shown again. */
function formatOf({ name, texts, numbers }: DataColumn): ColumnFormat {
  const values = (numbers ?? new Float64Array(0)).subarray(0, SAMPLED_ROWS).filter(Number.isFinite);
  const written = texts.find((text) => /\d/.test(text)) ?? "";
  const prefix = /^\D*?(\p{Sc})/u.exec(written)?.[1] ?? "";
  const suffix = /\d(\s?\p{Sc})\s*$/u.exec(written)?.[1] ?? "";
  const percent = written.includes("%") || PERCENT.test(defaultHeader(name));
  const style = prefix || suffix ? "currency" : percent ? "percent" : "number";
  return { style, decimals: decimalsOf(values), prefix, suffix, thousands: null, plus: false, fraction: false };
}

/** Room for the header, and for the grand total in bold beside the mark of an override. */
function widthOf(header: string, { numbers }: DataColumn, format: ColumnFormat): number {
  const total = numbers?.reduce((sum, value) => sum + (Math.abs(value) || 0), 0) ?? 0;
  const figures = 9 * formatNumber(-total, numberFormatOf(format)).length + 36;
  return Math.min(COLUMN_WIDTHS.most, Math.max(numbers ? 110 : 160, figures, 8 * header.length + 36));
}

/** A summed column, formatted to suit its data. */
export function plainColumn(id: number, data: DataColumn): TableColumn {
  const header = defaultHeader(data.name);
  const format = formatOf(data);
  return {
    id,
    source: data.name,
    formula: false,
    header,
    width: widthOf(header, data, format),
    rule: data.numbers ? "sum" : "none",
    weightedBy: "",
    format,
    colouring: { by: "none" },
  };
}

export function formulaColumn(id: number, name: string, formula: string): TableColumn {
  const column = plainColumn(id, { name, texts: [], numbers: new Float64Array(0) });
  const decimals = /^\s*=?\s*count\([^()]*\)\s*$/i.test(formula) ? 0 : 2;
  return {
    ...column,
    width: Math.max(column.width, 140),
    source: formula,
    formula: true,
    format: { ...column.format, decimals },
  };
}

/** Whether adding the column up would be nonsense, as it is for prices and for returns in percent. */
function isAveraged(data: DataColumn, { style }: ColumnFormat): boolean {
  if (style === "percent") return !isNamed(PART, data);
  if (isNamed(RATE, data)) return true;
  const small = data.numbers!.every((value) => !(Math.abs(value) > 200));
  return isNamed(CHANGE, data) && style !== "currency" && small;
}

/** Amounts are summed. Rates are averaged, and weighted by the main amount where there is one. */
export function suggestedColumn(id: number, data: DataColumn, all: readonly DataColumn[]): TableColumn {
  const column = plainColumn(id, data);
  if (!data.numbers) return isFigure(data) ? { ...column, rule: "sum" } : column;
  if (isNamed(CHANGE, data)) {
    column.format.plus = true;
    column.colouring = { by: "sign", reversed: false };
  }
  if (!isAveraged(data, column.format)) return column;
  const size = all.find(
    (other) =>
      other.numbers &&
      isFigure(other) &&
      isNamed(SIZE, other) &&
      !isNamed(CHANGE, other) &&
      !isAveraged(other, formatOf(other)),
  );
  const format = { ...column.format, decimals: Math.max(1, column.format.decimals) };
  return { ...column, format, rule: size ? "weighted" : "mean", weightedBy: size?.name ?? "" };
}

export function firstLayout(columns: readonly DataColumn[], name: string | null, sizes = columns): Layout {
  const shown = columns.filter(isFigure).slice(0, MOST_FIRST_COLUMNS);
  return {
    nameColumn: { header: name === null ? "Name" : defaultHeader(name), width: 300 },
    columns: shown.map((data, id) => suggestedColumn(id, data, sizes)),
    overrides: [],
  };
}

/** A column whose texts mostly differ names the rows. Those that repeat group them, in the file's order. */
export function firstGrouping({ rowCount, columns }: FlatTable): Grouping {
  const candidates = columns
    .filter((column) => !isFigure(column))
    .map((column) => ({ column, distinct: new Set(column.texts).size }));
  const naming = candidates.filter(({ column, distinct }) => distinct > rowCount * (isNamed(NAME, column) ? 0.5 : 0.7));
  const name =
    naming.find(({ column }) => isNamed(NAME, column) && !isNamed(IDENTIFIER, column)) ??
    naming.findLast(({ column }) => !column.numbers) ??
    naming.at(0);
  const repeating = candidates.filter(
    (other) => other !== name && other.distinct > 1 && other.distinct <= rowCount * 0.7,
  );

  const groups: string[] = [];
  let paths = Array.from({ length: rowCount }, () => "");
  let count = 1;
  for (const { column } of repeating.toSorted((a, b) => Number(!!a.column.numbers) - Number(!!b.column.numbers))) {
    if (groups.length === MOST_FIRST_GROUPINGS) break;
    const longer = paths.map((path, row) => `${path}\n${column.texts[row]}`);
    const distinct = new Set(longer).size;
    // A level is worth having if it splits the groups above it, and does not leave each named row alone in its group.
    if (distinct === count || (name && groups.length > 0 && distinct > rowCount * 0.6)) continue;
    groups.push(column.name);
    [paths, count] = [longer, distinct];
  }
  const fallback = groups.length === 0 ? columns[0].name : null;
  return { groups, name: name?.column.name ?? fallback, total: "Total" };
}
