import { decimalsAboveZero, formatNumber } from "../../contract/number-format";
import {
  COLUMN_WIDTHS,
  type ColumnFormat,
  defaultHeader,
  type Grouping,
  numberFormatOf,
  type ShareRule,
  type TableColumn,
} from "../../contract/table-layout";
import type { DataColumn, FlatTable } from "../../engine/data";
import { spellingsOf } from "../../engine/rollup/spellings";
import {
  CHANGE,
  currencySigns,
  customaryBase,
  EITHER,
  isAmount,
  isFigure,
  isIdentifier,
  isNamed,
  isPercentage,
  mainAmount,
  NAME,
  provenRatio,
  SAMPLED_ROWS,
} from "./column-kinds";
import { describeCurrencies } from "./currencies";
import type { TableLayout } from "./state";

const MOST_FIRST_GROUPINGS = 3;
const MOST_FIRST_COLUMNS = 12;
/**
 * Distinct texts as a share of the rows. Above `names` a column names the rows, and a column called "name" or the like
 * needs less. Above `groups`, a further level would leave most rows alone in their group.
 */
const DISTINCT_SHARE = { names: 0.7, ifCalledName: 0.5, groups: 0.6 };

/** Up to two decimals where the values have them, and more only where two would hide the values. */
function suggestedDecimals(values: Float64Array): number {
  if (values.length === 0) return 2;
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const most = largest >= 100_000 ? 0 : largest > 0 && largest < 1 ? 4 : 2;
  const shows = (decimals: number): boolean => values.every((value) => Number(value.toFixed(decimals)) === value);
  return [0, 1, 2, 3].find((decimals) => decimals < most && shows(decimals)) ?? most;
}

/** Currency and percent signs that the file had are shown again. */
export function suggestedFormat(data: DataColumn): ColumnFormat {
  const values = (data.numbers ?? new Float64Array(0)).subarray(0, SAMPLED_ROWS).filter(Number.isFinite);
  // One currency's sign must not stand before another's figures.
  const { prefix, suffix } = describeCurrencies(data) ? { prefix: "", suffix: "" } : currencySigns(data);
  const style = prefix || suffix ? "currency" : isPercentage(data) ? "percent" : "number";
  const decimals = Math.max(suggestedDecimals(values), data.numbers ? decimalsAboveZero(data.numbers) : 0);
  return { style, decimals, prefix, suffix, thousands: null, plus: false, fraction: false };
}

const widthOfHeader = (header: string): number => Math.min(COLUMN_WIDTHS.most, Math.max(110, 8 * header.length + 36));

/** Room for the header, and for the grand total in bold beside the mark of an override. */
function widthOf(header: string, { numbers }: DataColumn, format: ColumnFormat): number {
  const total = numbers?.reduce((sum, value) => sum + (Math.abs(value) || 0), 0) ?? 0;
  const figures = 9 * formatNumber(-total, numberFormatOf(format)).length + 36;
  return Math.min(COLUMN_WIDTHS.most, Math.max(numbers ? 0 : 160, figures, widthOfHeader(header)));
}

/** A summed column, formatted to suit its data. */
export function plainColumn(id: number, data: DataColumn): TableColumn {
  const header = defaultHeader(data.name);
  const format = suggestedFormat(data);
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
  const decimals = /^\s*=?\s*(?:count|distinct)\([^()]*\)\s*$/i.test(formula) ? 0 : 2;
  return {
    ...column,
    width: Math.max(column.width, 140),
    source: formula,
    formula: true,
    format: { ...column.format, decimals },
  };
}

/** The share that each row and group has of a summed column. */
export function shareColumn(id: number, of: TableColumn, rule: ShareRule): TableColumn {
  const header = `${of.header}, share of ${rule === "share-of-total" ? "total" : "parent"}`;
  const format = {
    ...of.format,
    style: "percent",
    decimals: 1,
    prefix: "",
    suffix: "",
    plus: false,
    fraction: true,
  } as const;
  return { ...of, id, header, width: widthOfHeader(header), rule, weightedBy: "", format, colouring: { by: "none" } };
}

/**
 * Amounts are summed, and identifiers are not rolled up. A rate is weighted by its base, or computed by its formula, where
 * the figures show one. Failing that, a percentage or a change takes its customary base or waits for the user, and any other
 * rate takes the main amount or a plain mean.
 */
export function suggestedColumn(id: number, data: DataColumn, all: readonly DataColumn[]): TableColumn {
  const column = plainColumn(id, data);
  if (!data.numbers) return isFigure(data, all) ? { ...column, rule: "sum" } : column;
  if (isIdentifier(data, all)) return { ...column, rule: "none", format: { ...column.format, thousands: "" } };
  if (isNamed(CHANGE, data)) {
    column.format.plus = true;
    column.colouring = { by: "sign", reversed: false };
  }
  if (isAmount(data, all)) return column;
  const format = { ...column.format, decimals: Math.max(1, column.format.decimals) };
  const proven = provenRatio(data, all);
  if (proven && !proven.base) return { ...column, format, source: proven.formula, formula: true, rule: "formula" };
  const unclear = isPercentage(data) || isNamed(EITHER, data);
  const base = proven?.base ?? (unclear ? customaryBase(data, all) : mainAmount(all));
  const rule = base ? "weighted" : unclear ? "undecided" : "mean";
  return { ...column, format, rule, weightedBy: base?.name ?? "" };
}

export function firstLayout(columns: readonly DataColumn[], name: string | null, all = columns): TableLayout {
  const shown = columns.filter((data) => isFigure(data, all)).slice(0, MOST_FIRST_COLUMNS);
  return {
    nameColumn: { header: name === null ? "Name" : defaultHeader(name), width: 300 },
    columns: shown.map((data, id) => suggestedColumn(id, data, all)),
    overrides: [],
  };
}

/** A column whose texts mostly differ names the rows. Those that repeat group them, in the file's order. */
export function firstGrouping({ rowCount, columns }: FlatTable): Grouping {
  const candidates = columns
    .filter((column) => !isFigure(column, columns))
    .map((column) => ({ column, distinct: new Set(spellingsOf(column.texts).labels).size }));
  const naming = candidates.filter(
    ({ column, distinct }) =>
      distinct > rowCount * (isNamed(NAME, column) ? DISTINCT_SHARE.ifCalledName : DISTINCT_SHARE.names),
  );
  const name =
    naming.find(({ column }) => isNamed(NAME, column) && !isIdentifier(column, columns)) ??
    naming.findLast(({ column }) => !column.numbers) ??
    naming.at(0);
  const repeating = candidates.filter(
    (other) => other !== name && other.distinct > 1 && other.distinct <= rowCount * DISTINCT_SHARE.names,
  );

  const groups: string[] = [];
  let paths = Array.from({ length: rowCount }, () => "");
  let count = 1;
  for (const { column } of repeating.toSorted((a, b) => Number(!!a.column.numbers) - Number(!!b.column.numbers))) {
    if (groups.length === MOST_FIRST_GROUPINGS) break;
    const longer = paths.map((path, row) => `${path}\n${spellingsOf(column.texts).labels[row]}`);
    const distinct = new Set(longer).size;
    // A level is worth having if it splits the groups above it, and does not leave each named row alone in its group.
    if (distinct === count || (name && groups.length > 0 && distinct > rowCount * DISTINCT_SHARE.groups)) continue;
    groups.push(column.name);
    [paths, count] = [longer, distinct];
  }
  const fallback = groups.length === 0 ? columns[0].name : null;
  return { groups, name: name?.column.name ?? fallback, total: "Total" };
}
